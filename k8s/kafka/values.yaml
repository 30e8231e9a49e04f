# The chart's values for this Kafka. Kustomize does not read them.
kafka:
  bootstrap: meander-kafka-bootstrap:9093
  tls:
    enabled: true
    caSecret: meander-cluster-ca-cert
  sasl:
    mechanism: SCRAM-SHA-512
    existingSecret: meander-service
    username: meander-service
