# From the top of the project: docker compose -p fabsched -f docker/compose.yaml up --build
# gRPC is on port 50051, Prometheus on 9090 and Grafana on 3000, for this machine only.
services:
  # Docker's DNS answers this name with every replica, which is how the others find them.
  server:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    deploy:
      replicas: 2
    environment:
      FABSCHED_DRAIN_DELAY: 3s
      FABSCHED_DRAIN_TIMEOUT: 25s
    stop_grace_period: 30s
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  haproxy:
    image: haproxy:2.6
    environment:
      REPLICAS_NAME: server
    volumes:
      - ../deploy/haproxy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    ports: ["127.0.0.1:50051:50051"]
    stop_grace_period: 30s
    restart: unless-stopped
    depends_on: [server]

  prometheus:
    image: prom/prometheus:v2.42.0
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../deploy/prometheus/alerts.yaml:/etc/prometheus/alerts.yaml:ro
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:11.3.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fabsched.json
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/prometheus.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/fabsched.yaml:ro
      - ../deploy/grafana/dashboard.json:/etc/grafana/dashboards/fabsched.json:ro
    ports: ["127.0.0.1:3000:3000"]
    restart: unless-stopped
    depends_on: [prometheus]
