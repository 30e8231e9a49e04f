# For "promtool test rules", once MonitoringTest has put in the pods' labels and KEDA's query. The release has 6 partitions.
rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
  - name: a busy day, with one restart and a failed transaction
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_trajectories_total{POD="a"}', values: 0+600x30}
      - {series: 'meander_ready{POD="a"}', values: 1x28 0 0}
      - {series: 'meander_waiting_updates{POD="a"}', values: 9x30}
      - {series: 'meander_busy_ratio{POD="a"}', values: 0.8x30}
      - {series: 'meander_delay_seconds_bucket{POD="a",le="5"}', values: 0+590x30}
      - {series: 'meander_delay_seconds_bucket{POD="a",le="10"}', values: 0+600x30}
      - {series: 'meander_delay_seconds_bucket{POD="a",le="+Inf"}', values: 0+600x30}
      - {series: 'meander_rejected_total{POD="a",code="bad-image"}', values: 0+30x30}
      - {series: 'meander_rejected_total{POD="a",code="internal"}', values: 2x30}
      - {series: 'meander_rejected_total{POD="a",code="timeout"}', values: 2x30}
      - {series: 'meander_failed_transactions_total{POD="a"}', values: 0x20 1x10}
      - {series: 'meander_restores_total{POD="a"}', values: 0+100x30}
      - {series: 'process_start_time_seconds{POD="a"}', values: 1x10 2x20}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []

  - name: a quiet day, on which each update wakes its stream
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_trajectories_total{POD="a"}', values: 0+1x30}
      - {series: 'meander_restores_total{POD="a"}', values: 0+1x30}
      - {series: 'meander_waiting_updates{POD="b"}', values: 0x30}
      - {series: 'meander_trajectories_total{POD="b"}', values: 7x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []

  - name: only another release answers
    interval: 1m
    input_series:
      - {series: 'meander_partitions{namespace="other",job="meander"}', values: 6x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderDown"}', value: 1}

  - name: Kafka is away
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_ready{POD="a"}', values: 1x20 0x10}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderUnready"}', value: 1}

  - name: a partition has no owner
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 3x30}
      - {series: 'meander_partitions{POD="b"}', values: 2x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderPartitionsUnserved"}', value: 1}

  - name: one pod is stuck
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_waiting_updates{POD="a"}', values: 5x30}
      - {series: 'meander_trajectories_total{POD="a"}', values: 7x30}
      - {series: 'meander_rejected_total{POD="a",code="bad-image"}', values: 1x30}
      - {series: 'meander_trajectories_total{POD="b"}', values: 0+600x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderStalled"}', value: 1}

  - name: a pod that rejects everything is not stuck
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_waiting_updates{POD="a"}', values: 5x30}
      - {series: 'meander_trajectories_total{POD="a"}', values: 7x30}
      - {series: 'meander_rejected_total{POD="a",code="bad-image"}', values: 0+60x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderRejecting"}', value: 1}

  - name: a crash loop
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'process_start_time_seconds{POD="a"}', values: 1x7 2x7 3x7 4x7}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderRestarting"}', value: 1}

  - name: too much work
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_busy_ratio{POD="a"}', values: 0.95x30}
      - {series: 'meander_delay_seconds_bucket{POD="a",le="5"}', values: 0+500x30}
      - {series: 'meander_delay_seconds_bucket{POD="a",le="10"}', values: 0+600x30}
      - {series: 'meander_delay_seconds_bucket{POD="a",le="+Inf"}', values: 0+600x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderOverloaded"}', value: 1}
          - {labels: '{alertname="MeanderSlow"}', value: 1}

  - name: one damaged state and one fit too long
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_trajectories_total{POD="a"}', values: 0+600x30}
      - {series: 'meander_rejected_total{POD="a",code="bad-state"}', values: 0x25 1x5}
      - {series: 'meander_rejected_total{POD="a",code="timeout"}', values: 0x25 1x5}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderFaults"}', value: 1}
          - {labels: '{alertname="MeanderTimeouts"}', value: 1}

  - name: a sick broker
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_failed_transactions_total{POD="a"}', values: 0+1x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderTransactionsFailing"}', value: 1}

  - name: too little memory
    interval: 1m
    input_series:
      - {series: 'meander_partitions{POD="a"}', values: 6x30}
      - {series: 'meander_trajectories_total{POD="a"}', values: 0+600x30}
      - {series: 'meander_restores_total{POD="a"}', values: 0+500x30}
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="MeanderStreamsDoNotFit"}', value: 1}

  - name: a pod that has just been replaced is not counted twice
    interval: 10s
    input_series:
      - {series: 'meander_busy_ratio{POD="a"}', values: 0.5x12}
      - {series: 'meander_busy_ratio{POD="old"}', values: 0.25x9 stale}
      - {series: 'meander_busy_ratio{POD="new"}', values: _x9 0.25x3}
    promql_expr_test:
      - expr: BUSY_QUERY
        eval_time: 2m
        exp_samples:
          - {labels: "{}", value: 0.75}
