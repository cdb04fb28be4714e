apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: fabsched
spec:
  # This makes the job "fabsched", as the alerts expect.
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      app.kubernetes.io/name: fabsched
      app.kubernetes.io/component: metrics
  endpoints:
    - { port: metrics, interval: 15s }
