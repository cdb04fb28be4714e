#!/usr/bin/env bash
# Prints rules.yaml. Kustomize cannot wrap a plain rule file in a resource.
set -euo pipefail

cat <<'END'
# Generated from deploy/prometheus/alerts.yaml by: ./print_rules.sh > rules.yaml
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: fabsched
spec:
END
sed -E '/^ *(#|$)/d; s/^/  /' "$(dirname "$0")/../../prometheus/alerts.yaml"
