apiVersion: 1
providers:
  - name: fabsched
    options:
      path: /etc/grafana/dashboards
