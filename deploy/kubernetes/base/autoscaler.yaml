# One call keeps every worker busy, so CPU use says little. The metric comes from an adapter such
# as prometheus-adapter; without one, the Deployment stays at minReplicas.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: fabsched
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: fabsched }
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Pods
      pods:
        metric: { name: fabsched_live_calls }
        target: { type: AverageValue, averageValue: "4" }
  behavior:
    # Calls last seconds, so the gauge jumps about.
    scaleUp:
      stabilizationWindowSeconds: 30
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - { type: Pods, value: 1, periodSeconds: 60 }
