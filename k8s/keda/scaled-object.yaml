# Put in your Prometheus's address. The namespace is also in bootstrapServers and in the query.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: meander
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
spec:
  scaleTargetRef: {name: meander}
  minReplicaCount: 2
  maxReplicaCount: 12
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        scaleUp:
          stabilizationWindowSeconds: 60
          policies:
            - {type: Percent, value: 100, periodSeconds: 60}
        scaleDown:
          stabilizationWindowSeconds: 300
          policies:
            - {type: Pods, value: 1, periodSeconds: 60}
  triggers:
    - type: kafka
      name: lag
      metadata:
        bootstrapServers: meander-kafka-bootstrap.meander.svc:9093
        consumerGroup: meander
        topic: meander.updates
        lagThreshold: "200"
        offsetResetPolicy: earliest
        version: 2.1.0
        tls: enable
        sasl: scram_sha512
      authenticationRef: {name: meander}
    - type: prometheus
      name: busy
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: >-
          sum(avg_over_time(meander_busy_ratio{namespace="meander",job="meander"}[1m])
          and meander_busy_ratio{namespace="meander",job="meander"})
        threshold: "0.7"
        ignoreNullValues: "false"
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: meander
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
spec:
  secretTargetRef:
    - {parameter: username, name: meander-keda, key: username}
    - {parameter: password, name: meander-service, key: password}
    - {parameter: ca, name: meander-cluster-ca-cert, key: ca.crt}
---
apiVersion: v1
kind: Secret
metadata:
  name: meander-keda
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
stringData:
  username: meander-service
