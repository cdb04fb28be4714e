apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - autoscaler.yaml
  - deployment.yaml
  - disruption_budget.yaml
  - network_policy.yaml
  - services.yaml
images:
  - name: fabsched
    newTag: 0.3.0 # The version of the programs and the package too: CMake reads it from here.
