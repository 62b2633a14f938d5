apiVersion: v1
kind: Namespace
metadata:
  name: spares
  labels:
    pod-security.kubernetes.io/enforce: restricted
---
# infra/identity.bicep trusts this account, by its namespace and name.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: spares
  namespace: spares
automountServiceAccountToken: false
