# The server opens no connection of its own, so it has no egress at all.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: fabsched
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: fabsched
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              fabsched-client: "true"
      ports:
        - port: grpc
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - port: metrics
