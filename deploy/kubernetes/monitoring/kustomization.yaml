# What the Prometheus operator and Grafana need. It goes beside the base or any overlay.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../grafana
  - rules.yaml
  - service_monitor.yaml
