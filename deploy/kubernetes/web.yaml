apiVersion: apps/v1
kind: Deployment
metadata:
  name: spares-web
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels: { app: spares-web }
  template:
    metadata:
      labels:
        app: spares-web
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
            matchLabels: { app: spares-web }
      containers:
        - name: web
          image: sparesgrains
          args: [serve, --role, web, --urls, "http://0.0.0.0:8080", --data, /data]
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - configMapRef: { name: spares-storage }
            - secretRef: { name: spares-access }
          env:
            - { name: ASPNETCORE_FORWARDEDHEADERS_ENABLED, value: "true" }
            - { name: Spares__Cluster__Tls__Certificate, value: /tls/tls.crt }
            - { name: Spares__Cluster__Tls__Key, value: /tls/tls.key }
            - { name: Spares__Cluster__Tls__Authority, value: /tls/ca.crt }
            - { name: AZURE_TOKEN_CREDENTIALS, value: WorkloadIdentityCredential }
            - { name: OTEL_EXPORTER_OTLP_ENDPOINT, value: "http://telemetry:4317" }
            - { name: OTEL_SERVICE_NAME, value: spares-web }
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
          # Requests still arrive for a moment after the service drops the pod.
          lifecycle:
            preStop:
              sleep: { seconds: 5 }
          resources:
            requests: { cpu: 250m, memory: 2Gi }
            limits: { memory: 2Gi }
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
  name: spares-web
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: spares-web }
---
apiVersion: v1
kind: Service
metadata:
  name: spares
spec:
  selector: { app: spares-web }
  ports:
    - { name: http, port: 80, targetPort: http }
