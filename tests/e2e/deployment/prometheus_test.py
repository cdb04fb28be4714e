"""Real Prometheus scrapes a real server, and answers the dashboard's and the alerts' queries."""

import json
import re
import shutil
import unittest
from urllib.parse import urlencode

import yaml

from support.processes import (
    CLI, EXAMPLE, ROOT, Process, ProcessTest, Server, eventually, http_get, run,
)

ALERTS = ROOT / "deploy" / "prometheus" / "alerts.yaml"
DASHBOARD = json.loads((ROOT / "deploy" / "grafana" / "dashboard.json").read_text())
AUTOSCALER = ROOT / "deploy" / "kubernetes" / "base" / "autoscaler.yaml"
SELECTOR = re.compile(r"\b(?:fabsched_\w+|up)\b(?:\{[^}]*\})?")


def dashboard_queries():
    for panel in DASHBOARD["panels"]:
        for target in panel.get("targets", []):
            query = target["expr"].replace("$__rate_interval", "5m").replace("$instance", ".*")
            yield query, re.findall(r"\{\{(\w+)\}\}", target["legendFormat"])


def alert_rules():
    groups = yaml.safe_load(ALERTS.read_text())["groups"]
    return [rule for group in groups for rule in group["rules"]]


class PrometheusTest(ProcessTest):
    def start_prometheus(self, server):
        """Uses Compose's configuration, but for where the server is and how often to look."""
        config = yaml.safe_load((ROOT / "docker" / "prometheus.yaml").read_text())
        config["global"] = {"scrape_interval": "1s", "evaluation_interval": "1s"}
        [job] = config["scrape_configs"]
        del job["dns_sd_configs"]
        job["static_configs"] = [{"targets": [server.metrics_address]}]
        folder = self.folder()
        (folder / "config.yaml").write_text(yaml.safe_dump(config))
        shutil.copy(ALERTS, folder)
        prometheus = Process(
            self, "prometheus", f"--config.file={folder}/config.yaml",
            f"--storage.tsdb.path={folder}/data", "--web.listen-address=127.0.0.1:0",
        )
        prometheus.wait_for("Server is ready")
        self.address = prometheus.wait_for(r'"Listening on" address=(\S+)')[1]

    def get(self, path, **parameters):
        url = f"http://{self.address}/api/v1/{path}?{urlencode(parameters)}"
        return json.loads(http_get(url))["data"]

    def query(self, query):
        return self.get("query", query=query)["result"]

    def check_panel(self, query, legend_labels):
        series = self.query(query)
        self.assertTrue(series, "The panel would be empty")
        for one in series:
            self.assertNotEqual(one["value"][1], "NaN")
            self.assertLessEqual(set(legend_labels), set(one["metric"]))

    def check_selectors(self, query):
        selectors = SELECTOR.findall(query)
        self.assertTrue(selectors)
        for selector in selectors:
            self.assertTrue(self.query(selector), f"No series matches {selector}")

    def test_every_query_is_valid_and_names_series_that_exist(self):
        server = Server(self)
        self.start_prometheus(server)
        eventually(lambda: self.query("fabsched_ready == 1"), "the first scrape")
        run(CLI, "solve", EXAMPLE, "--server", server.address, "--time-limit=0.3s")
        eventually(lambda: self.query("fabsched_calls_total > 0"), "the call to be counted")
        eventually(lambda: self.query("rate(fabsched_final_gap_ratio_count[5m]) > 0"), "its gap")

        for query, legend_labels in dashboard_queries():
            with self.subTest(query):
                self.check_selectors(query)
                self.check_panel(query, legend_labels)
        others = [rule["expr"] for rule in alert_rules()]
        others += [DASHBOARD["templating"]["list"][1]["query"], AUTOSCALER.read_text()]
        for query in others:
            with self.subTest(query):
                self.check_selectors(query)

        [group] = self.get("rules")["groups"]
        self.assertEqual([rule["health"] for rule in group["rules"]], ["ok"] * len(alert_rules()))
        self.assertEqual([rule for rule in group["rules"] if rule["state"] == "firing"], [])

    def test_the_metrics_follow_the_conventions(self):
        metrics = http_get(f"http://{Server(self).metrics_address}/metrics")
        run("promtool", "check", "metrics", input=metrics)

    def test_the_configuration_of_compose_is_valid(self):
        folder = self.folder()
        shutil.copy(ALERTS, folder)
        config = shutil.copy(ROOT / "docker" / "prometheus.yaml", folder)
        run("promtool", "check", "config", config)

    def test_every_alert_fires_in_a_test_of_its_own(self):
        tests = ALERTS.with_name("alerts_test.yaml")
        run("promtool", "test", "rules", tests)
        fired = {
            case["alertname"]
            for test in yaml.safe_load(tests.read_text())["tests"]
            for case in test.get("alert_rule_test", [])
            if case["exp_alerts"]
        }
        self.assertEqual(fired, {rule["alert"] for rule in alert_rules()})


if __name__ == "__main__":
    unittest.main()
