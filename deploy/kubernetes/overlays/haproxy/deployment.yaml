apiVersion: apps/v1
kind: Deployment
metadata:
  name: fabsched-haproxy
spec:
  replicas: 2
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: fabsched-haproxy
  template:
    metadata:
      labels: *labels
    spec:
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 99
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: haproxy
          image: haproxy:2.6
          env:
            - name: NAMESPACE
              valueFrom:
                fieldRef: { fieldPath: metadata.namespace }
            # In full, since HAProxy ignores the search domains.
            - name: REPLICAS_NAME
              value: fabsched.$(NAMESPACE).svc.cluster.local
          ports:
            - { name: grpc, containerPort: 50051 }
          readinessProbe:
            tcpSocket: { port: grpc }
            # Time to look the replicas up and check them.
            initialDelaySeconds: 5
          lifecycle:
            # It keeps listening until the Service has dropped it.
            preStop:
              exec: { command: [sleep, "5"] }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 256Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /usr/local/etc/haproxy, readOnly: true }
      volumes:
        - name: config
          configMap: { name: fabsched-haproxy }
