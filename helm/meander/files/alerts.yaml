# Alert rules for Prometheus. The chart puts in its own job and number of partitions. Without it, edit both.
groups:
  - name: meander
    rules:
      - alert: MeanderDown
        expr: absent(meander_partitions{job="meander"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No instance of {{ $labels.job }} answers.
          description: >-
            Updates wait in Kafka until their retention ends. Read the last line of a pod's log, which says why it cannot
            start. If the pods are ready, check that Prometheus scrapes them.

      - alert: MeanderUnready
        expr: meander_ready{job="meander"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has not been ready for 5 minutes."
          description: >-
            Its /q/health/ready gives the reason. If Kafka does not answer, check the brokers, and whether their certificate or
            the password has changed since the pod started. If partitions are being restored, check that the state topic gets
            compacted.

      - alert: MeanderPartitionsUnserved
        expr: sum by (namespace, job) (meander_partitions{job="meander"}) < 12
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} serves only {{ $value }} of its partitions."
          description: >-
            The streams of the others get no trajectories. Check that Kafka answers, and read /q/health/ready of any pod
            that is not ready. If the topics have fewer partitions than this rule expects, correct kafka.partitions.

      - alert: MeanderStalled
        expr: >-
          min_over_time(meander_waiting_updates{job="meander"}[10m]) > 0
          and increase(meander_trajectories_total{job="meander"}[10m]) == 0
          unless on (instance) increase(meander_rejected_total{job="meander"}[10m]) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has had updates waiting for 10 minutes, and has finished none."
          description: >-
            Check that Kafka answers and that its partitions have enough replicas in sync. If so, delete the pod: the others
            go on from its last commit.

      - alert: MeanderRestarting
        expr: changes(process_start_time_seconds{job="meander"}[30m]) > 2
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has restarted {{ $value }} times in 30 minutes."
          description: >-
            Read the log of the previous container. If it was OOMKilled, raise the memory limit or lower MaxRAMPercentage.

      - alert: MeanderSlow
        expr: histogram_quantile(0.95, sum by (namespace, job, le) (rate(meander_delay_seconds_bucket{job="meander"}[5m]))) > 5
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One in twenty trajectories of {{ $labels.job }} comes over 5 s after its update.
          description: >-
            If the busy share is high, add pods. If not, look for many cold starts, for a slow broker, or for a producer whose
            clock is behind.

      - alert: MeanderOverloaded
        expr: avg_over_time(meander_busy_ratio{job="meander"}[5m]) > 0.9
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is busy {{ $value | humanizePercentage }} of the time, so it skips or delays frames."
          description: >-
            If all pods are, add some or raise maxReplicas. If only this one is, or there is a pod for each partition, give
            them more cores, or lower the points or the frame rate of the heaviest streams.

      - alert: MeanderFaults
        expr: >-
          sum by (namespace, job, code)
          (increase(meander_rejected_total{job="meander",code=~"internal|bad-state|expired"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} has rejected updates as {{ $labels.code }}."
          description: >-
            The rejected topic names their streams. For bad-state, go back to the release that wrote the state, or close the
            stream. For expired, add pods or raise the retention of the updates topic. For internal, report the stack trace
            in the log as a bug.

      - alert: MeanderTimeouts
        expr: sum by (namespace, job) (increase(meander_rejected_total{job="meander",code="timeout"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} has given up fits that took too long."
          description: >-
            Each held a core for the whole time allowed. Find their streams in the rejected topic and lower their points, or
            raise MEANDER_MAX_SOLVE_SECONDS.

      - alert: MeanderRejecting
        expr: >-
          sum by (namespace, job) (rate(meander_rejected_total{job="meander"}[5m]))
          > sum by (namespace, job) (rate(meander_trajectories_total{job="meander"}[5m])) / 10
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} rejects over one update for every ten trajectories."
          description: Read the reasons in the rejected topic, and mend the producer or the spec of the streams that it names.

      - alert: MeanderTransactionsFailing
        expr: increase(meander_failed_transactions_total{job="meander"}[5m]) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Transactions of {{ $labels.instance }} have kept failing for 15 minutes.
          description: >-
            Their work is done again, which costs time. Read the pod's log for Kafka's answer, and check the brokers' disks and
            replicas. A pod that keeps leaving the group moves partitions, which has the same effect.

      - alert: MeanderStreamsDoNotFit
        expr: rate(meander_restores_total{job="meander"}[5m]) > rate(meander_trajectories_total{job="meander"}[5m]) / 2 > 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} reads a stream back from Kafka for most of its updates."
          description: Its active streams do not fit in memory. Add pods, or raise their memory limit.
