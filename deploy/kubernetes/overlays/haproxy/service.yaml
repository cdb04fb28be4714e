apiVersion: v1
kind: Service
metadata:
  name: fabsched-haproxy
spec:
  selector:
    app.kubernetes.io/name: fabsched-haproxy
  ports:
    - { name: grpc, port: 50051, targetPort: grpc, appProtocol: grpc }
