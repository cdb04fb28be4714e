# promtool test rules alerts_test.yaml
rule_files: [alerts.yaml]
evaluation_interval: 1m

tests:
  - name: a busy service, with one replica draining and careless callers, raises nothing
    interval: 1m
    input_series:
      - { series: 'up{job="fabsched",instance="a"}', values: 1x30 }
      - { series: 'up{job="other",instance="z"}', values: 0x30 }
      - { series: 'fabsched_ready{instance="a"}', values: 1x30 }
      - { series: 'fabsched_ready{instance="b"}', values: 0x30 }
      - { series: 'fabsched_calls_total{outcome="ok"}', values: 0+600x30 }
      - { series: 'fabsched_calls_total{outcome="invalid"}', values: 0+200x30 }
      - { series: 'fabsched_calls_total{outcome="cancelled"}', values: 0+200x30 }
      - { series: 'fabsched_calls_total{outcome="overloaded"}', values: 0+40x30 }
      - { series: 'fabsched_calls_total{outcome="deadline_exceeded"}', values: 0+5x30 }
      - { series: 'fabsched_calls_total{outcome="failed"}', values: 3x30 }
      - { series: fabsched_live_calls, values: 50x30 }
      - { series: fabsched_live_calls_limit, values: 64x30 }
      - { series: fabsched_live_jobs, values: 79000x30 }
      - { series: fabsched_live_jobs_limit, values: 100000x30 }
      - { series: 'fabsched_time_to_first_schedule_seconds_bucket{le="0.5"}', values: 0+995x30 }
      - { series: 'fabsched_time_to_first_schedule_seconds_bucket{le="1"}', values: 0+1000x30 }
      - { series: 'fabsched_time_to_first_schedule_seconds_bucket{le="+Inf"}', values: 0+1000x30 }
      - { series: 'fabsched_final_overrun_bucket{le="0"}', values: 0+95x30 }
      - { series: fabsched_final_overrun_count, values: 0+100x30 }
    promql_expr_test:
      - { expr: ALERTS, eval_time: 30m, exp_samples: [] }

  - name: the only replica dies
    interval: 1m
    input_series:
      - { series: 'up{job="fabsched",instance="a"}', values: 1x4 0x20 }
      - { series: 'fabsched_ready{instance="a"}', values: 1x4 stale }
    alert_rule_test:
      - { alertname: FabschedDown, eval_time: 6m, exp_alerts: [] }
      - alertname: FabschedDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "No replica is ready, so nothing can be scheduled." }
      - alertname: FabschedReplicaUnreachable
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: warning, job: fabsched, instance: a }
            exp_annotations: { summary: a cannot be scraped. }

  - name: one failed call is enough, and is forgotten
    interval: 1m
    input_series:
      - { series: 'fabsched_calls_total{outcome="failed"}', values: 0x4 1x20 }
    alert_rule_test:
      - alertname: FabschedCallsFailing
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: Calls have failed inside the server. Its log has the errors. }
      - { alertname: FabschedCallsFailing, eval_time: 20m, exp_alerts: [] }

  - name: overload
    interval: 1m
    input_series:
      - { series: 'fabsched_calls_total{outcome="ok"}', values: 0+73x30 }
      - { series: 'fabsched_calls_total{outcome="overloaded"}', values: 0+25x30 }
      - { series: 'fabsched_calls_total{outcome="deadline_exceeded"}', values: 0+2x30 }
      - { series: fabsched_live_calls, values: 56x30 }
      - { series: fabsched_live_calls_limit, values: 64x30 }
      - { series: 'fabsched_time_to_first_schedule_seconds_bucket{le="0.5"}', values: 0+98x30 }
      - { series: 'fabsched_time_to_first_schedule_seconds_bucket{le="1"}', values: 0+100x30 }
      - { series: 'fabsched_time_to_first_schedule_seconds_bucket{le="+Inf"}', values: 0+100x30 }
    alert_rule_test:
      - { alertname: FabschedRefusingCalls, eval_time: 9m, exp_alerts: [] }
      - alertname: FabschedRefusingCalls
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 25% of calls are refused. Add replicas. }
      - alertname: FabschedNearlyFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: The replicas are 87.5% full. Add replicas. }
      - alertname: FabschedMissingDeadlines
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: 2% of calls miss their deadline. }
      - alertname: FabschedSlowFirstSchedule
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Over 1% of calls wait half a second for a schedule. Look for CPU throttling.

  - name: a few large calls fill the budget of jobs
    interval: 1m
    input_series:
      - { series: fabsched_live_calls, values: 5x30 }
      - { series: fabsched_live_calls_limit, values: 64x30 }
      - { series: fabsched_live_jobs, values: 90000x30 }
      - { series: fabsched_live_jobs_limit, values: 100000x30 }
    alert_rule_test:
      - alertname: FabschedNearlyFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: The replicas are 90% full. Add replicas. }

  - name: a quarter of the schedules overrun
    interval: 1m
    input_series:
      - { series: 'fabsched_final_overrun_bucket{le="0"}', values: 3+3x40 }
      - { series: 'fabsched_final_overrun_bucket{le="0.1"}', values: 4+4x40 }
      - { series: fabsched_final_overrun_count, values: 4+4x40 }
    alert_rule_test:
      - { alertname: FabschedSchedulesOverrun, eval_time: 10m, exp_alerts: [] }
      - alertname: FabschedSchedulesOverrun
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: 25% of schedules miss a queue-time limit or a job's deadline.
