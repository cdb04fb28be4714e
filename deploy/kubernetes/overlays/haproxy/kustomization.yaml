# One address, fabsched-haproxy:50051, for clients that cannot balance their own calls.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
  - ../../../haproxy
  - deployment.yaml
  - service.yaml
  - policies.yaml
