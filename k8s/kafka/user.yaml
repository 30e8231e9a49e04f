# The service's user. It may not create topics, so the pods restart until the operator has made them.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: meander-service
  labels: {strimzi.io/cluster: meander}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: meander., patternType: prefix}
        operations: [Read, Write, DescribeConfigs]
      - resource: {type: group, name: meander}
        operations: [Read]
      - resource: {type: transactionalId, name: meander-, patternType: prefix}
        operations: [Write]
