# Whoever reaches a silo or gateway port can call any grain, past the API's access rules.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: spares-silo
spec:
  podSelector:
    matchLabels: { app: spares-silo }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app: spares-silo }
      ports:
        - port: 11111
    - from:
        - podSelector:
            matchLabels: { app: spares-web }
      ports:
        - port: 30000
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: telemetry
spec:
  podSelector:
    matchLabels: { app: telemetry }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
      ports:
        - port: 4317
