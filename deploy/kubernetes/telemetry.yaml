# An OpenTelemetry collector that passes traces, metrics and logs on to Application Insights.
apiVersion: v1
kind: ConfigMap
metadata:
  name: telemetry
data:
  collector.yaml: |
    receivers:
      otlp:
        protocols:
          grpc:
            endpoint: 0.0.0.0:4317
    processors:
      batch: {}
    exporters:
      azuremonitor:
        connection_string: ${env:APPLICATIONINSIGHTS_CONNECTION_STRING}
    service:
      pipelines:
        traces: { receivers: [otlp], processors: [batch], exporters: [azuremonitor] }
        metrics: { receivers: [otlp], processors: [batch], exporters: [azuremonitor] }
        logs: { receivers: [otlp], processors: [batch], exporters: [azuremonitor] }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: telemetry
spec:
  selector:
    matchLabels: { app: telemetry }
  template:
    metadata:
      labels: { app: telemetry }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: collector
          image: otel/opentelemetry-collector-contrib:0.120.0
          args: [--config, /settings/collector.yaml]
          ports:
            - { name: otlp, containerPort: 4317 }
          envFrom:
            - secretRef: { name: telemetry }
          readinessProbe:
            tcpSocket: { port: otlp }
          resources:
            requests: { cpu: 100m, memory: 512Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: settings, mountPath: /settings, readOnly: true }
      volumes:
        - { name: settings, configMap: { name: telemetry } }
---
apiVersion: v1
kind: Service
metadata:
  name: telemetry
spec:
  selector: { app: telemetry }
  ports:
    - { name: otlp, port: 4317, targetPort: otlp }
