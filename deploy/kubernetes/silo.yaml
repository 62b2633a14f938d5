apiVersion: apps/v1
kind: Deployment
metadata:
  name: spares-silo
spec:
  replicas: 3
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels: { app: spares-silo }
  template:
    metadata:
      labels:
        app: spares-silo
        azure.workload.identity/use: "true"
    spec:
      serviceAccountName: spares
      enableServiceLinks: false
      terminationGracePeriodSeconds: 70
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: spares-silo }
      containers:
        - name: silo
          image: sparesgrains
          args: [serve, --role, silo, --urls, "http://0.0.0.0:8080", --data, /data]
          ports:
            - { name: http, containerPort: 8080 }
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
          envFrom:
            - configMapRef: { name: spares-storage }
          env:
            - name: Spares__Cluster__AdvertisedAddress
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - { name: Spares__Cluster__Tls__Certificate, value: /tls/tls.crt }
            - { name: Spares__Cluster__Tls__Key, value: /tls/tls.key }
            - { name: Spares__Cluster__Tls__Authority, value: /tls/ca.crt }
            - { name: AZURE_TOKEN_CREDENTIALS, value: WorkloadIdentityCredential }
            - { name: OTEL_EXPORTER_OTLP_ENDPOINT, value: "http://telemetry:4317" }
            - { name: OTEL_SERVICE_NAME, value: spares-silo }
          # After a crash of all silos, new ones wait some minutes until the old ones are declared dead.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 10
          resources:
            requests: { cpu: "1", memory: 6Gi }
            limits: { memory: 6Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: tls, secret: { secretName: spares-tls } }
        - { name: data, emptyDir: {} }
        - { name: tmp, emptyDir: {} }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: spares-silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: spares-silo }
