# Headless, because a cluster IP would tie all of a channel's calls to one replica. With
# proto/service_config.json, a client spreads its calls over all the addresses of this name.
apiVersion: v1
kind: Service
metadata:
  name: fabsched
  labels:
    app.kubernetes.io/name: fabsched
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: fabsched
  ports:
    - { name: grpc, port: 50051, targetPort: grpc, appProtocol: grpc }
---
# It keeps draining replicas, whose last calls would otherwise go uncounted.
apiVersion: v1
kind: Service
metadata:
  name: fabsched-metrics
  labels:
    app.kubernetes.io/name: fabsched
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: fabsched
  ports:
    - { name: metrics, port: 9464, targetPort: metrics }
