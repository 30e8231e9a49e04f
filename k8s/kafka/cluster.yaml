# Kafka's version is left to the operator, which takes its newest.
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: meander
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
    authorization: {type: simple}
    config:
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
      # A topic made by a client's first request would refuse records over 1 MiB.
      auto.create.topics.enable: false
      # Readers wait behind the open transaction of a pod that has died, until this check aborts it.
      transaction.abort.timed.out.transaction.cleanup.interval.ms: 2000
  entityOperator:
    topicOperator: {}
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: meander}
spec:
  replicas: 3
  roles: [controller, broker]
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
  storage:
    type: jbod
    volumes:
      # Each node has a copy of every partition. This holds all that the topics' retention allows.
      - {id: 0, type: persistent-claim, size: 350Gi, kraftMetadata: shared}
  template:
    pod:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {strimzi.io/cluster: meander, strimzi.io/pool-name: nodes}
