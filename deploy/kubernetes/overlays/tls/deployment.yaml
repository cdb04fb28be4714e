apiVersion: apps/v1
kind: Deployment
metadata:
  name: fabsched
spec:
  template:
    spec:
      containers:
        - name: server
          env:
            - { name: FABSCHED_TLS_CERT, value: /etc/fabsched/tls/tls.crt }
            - { name: FABSCHED_TLS_KEY, value: /etc/fabsched/tls/tls.key }
            - { name: FABSCHED_TLS_CLIENT_CA, value: /etc/fabsched/tls/ca.crt }
          # The kubelet's gRPC probe does not speak TLS.
          readinessProbe:
            grpc: null
            httpGet: { port: metrics, path: /readiness }
          livenessProbe:
            grpc: null
            httpGet: { port: metrics, path: /liveness }
          # No subPath, which would hide a renewed certificate.
          volumeMounts:
            - { name: tls, mountPath: /etc/fabsched/tls, readOnly: true }
      volumes:
        - name: tls
          secret:
            secretName: fabsched-tls
            defaultMode: 0440
