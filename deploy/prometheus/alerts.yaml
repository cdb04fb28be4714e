groups:
  - name: fabsched
    rules:
      - alert: FabschedDown
        expr: absent(fabsched_ready == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No replica is ready, so nothing can be scheduled.

      - alert: FabschedReplicaUnreachable
        expr: up{job="fabsched"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped."

      # Bad input and hanging up are the caller's business, and do not count.
      - alert: FabschedCallsFailing
        expr: sum(increase(fabsched_calls_total{outcome="failed"}[10m])) > 0
        labels: { severity: critical }
        annotations:
          summary: Calls have failed inside the server. Its log has the errors.

      - alert: FabschedRefusingCalls
        expr: |
          sum(rate(fabsched_calls_total{outcome="overloaded"}[5m]))
            / sum(rate(fabsched_calls_total[5m])) > 0.05
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanizePercentage }} of calls are refused. Add replicas."

      - alert: FabschedNearlyFull
        expr: |
          sum(avg_over_time(fabsched_live_calls[5m])) / sum(avg_over_time(fabsched_live_calls_limit[5m])) > 0.8
            or
          sum(avg_over_time(fabsched_live_jobs[5m])) / sum(avg_over_time(fabsched_live_jobs_limit[5m])) > 0.8
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The replicas are {{ $value | humanizePercentage }} full. Add replicas."

      - alert: FabschedMissingDeadlines
        expr: |
          sum(rate(fabsched_calls_total{outcome="deadline_exceeded"}[5m]))
            / sum(rate(fabsched_calls_total[5m])) > 0.01
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanizePercentage }} of calls miss their deadline."

      - alert: FabschedSlowFirstSchedule
        expr: |
          histogram_quantile(0.99,
            sum by (le) (rate(fabsched_time_to_first_schedule_seconds_bucket[5m]))) > 0.5
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Over 1% of calls wait half a second for a schedule. Look for CPU throttling.

      # The service is well, but the floor is not: lots are planned to wait past their limits.
      - alert: FabschedSchedulesOverrun
        expr: |
          1 - sum(rate(fabsched_final_overrun_bucket{le=~"0|0.0"}[30m]))
            / sum(rate(fabsched_final_overrun_count[30m])) > 0.1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanizePercentage }} of schedules miss a queue-time limit or a job's deadline."
