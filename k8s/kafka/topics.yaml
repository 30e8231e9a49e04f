# As Meander would create them. Choose the partitions before the first start: they cannot be changed later.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: meander.updates
  labels: {strimzi.io/cluster: meander}
spec:
  partitions: 12
  replicas: 3
  config:
    max.message.bytes: "16778240"
    retention.bytes: "8589934592"
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: meander.trajectories
  labels: {strimzi.io/cluster: meander}
spec:
  partitions: 12
  replicas: 3
  config:
    max.message.bytes: "16778240"
    retention.bytes: "8589934592"
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: meander.rejected
  labels: {strimzi.io/cluster: meander}
spec:
  partitions: 12
  replicas: 3
  config:
    max.message.bytes: "16778240"
    retention.bytes: "8589934592"
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: meander.state
  labels: {strimzi.io/cluster: meander}
spec:
  partitions: 12
  replicas: 3
  config:
    cleanup.policy: compact
    max.message.bytes: "33555456"
    min.cleanable.dirty.ratio: "0.1"
    segment.bytes: "67108864"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: meander.catalogue
  labels: {strimzi.io/cluster: meander}
spec:
  partitions: 12
  replicas: 3
  config:
    cleanup.policy: compact
    max.message.bytes: "1049600"
    segment.bytes: "2097152"
