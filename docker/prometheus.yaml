global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yaml]

scrape_configs:
  # The alerts expect this job name.
  - job_name: fabsched
    dns_sd_configs:
      - { names: [server], type: A, port: 9464, refresh_interval: 5s }
