apiVersion: apps/v1
kind: Deployment
metadata:
  name: fabsched
  labels:
    app.kubernetes.io/name: fabsched
spec:
  # The autoscaler owns `replicas`.
  selector:
    matchLabels:
      app.kubernetes.io/name: fabsched
  strategy:
    rollingUpdate:
      maxSurge: 25%
      maxUnavailable: 0
  # gRPC clients look a name up again at most every 30 s. An old replica stays until they can have
  # found the new one.
  minReadySeconds: 35
  template:
    metadata:
      labels:
        app.kubernetes.io/name: fabsched
    spec:
      # The drain timeout, and 5 s for last responses.
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # They would add FABSCHED_* variables, which is how the server's flags are named.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: fabsched
      containers:
        - name: server
          image: fabsched
          env:
            - { name: FABSCHED_DRAIN_DELAY, value: 5s }
            - { name: FABSCHED_DRAIN_TIMEOUT, value: 30s }
            # A client that reconnects looks the name up again, and so finds added replicas.
            - { name: FABSCHED_MAX_CONNECTION_AGE, value: 30s }
          ports:
            - { name: grpc, containerPort: 50051 }
            - { name: metrics, containerPort: 9464 }
          readinessProbe:
            grpc: { port: 50051, service: readiness }
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            grpc: { port: 50051, service: liveness }
            periodSeconds: 10
            timeoutSeconds: 5
          # The server starts a worker for each CPU of its limit, and a search uses them all.
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { cpu: "2", memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
