apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fabsched-haproxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: fabsched-haproxy }
---
# The proxy admits the same callers as the replicas do, and reaches only them and DNS.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: fabsched-haproxy
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: fabsched-haproxy }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels: { fabsched-client: "true" }
      ports: [{ port: grpc }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: fabsched }
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
