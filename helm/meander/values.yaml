# See docs/kubernetes.md. A name that is not in values.schema.json is an error.

# The objects' name. Empty: the release's, with "-meander" unless it has that word.
fullnameOverride: ""

image:
  repository: meander
  # Empty: the chart's appVersion. A digest, "sha256:...", wins over it.
  tag: ""
  digest: ""
  pullPolicy: IfNotPresent
  # Names of Secrets.
  pullSecrets: []

kafka:
  # HOST:PORT, or several with commas.
  bootstrap: kafka:9092
  # What the topics' names begin with, and the consumer group's id.
  prefix: meander
  # Of new topics. If they exist, give their number: it bounds the replicas, and an alert counts on it.
  partitions: 12
  tls:
    enabled: false
    # The authority's certificate as PEM. Empty: the public authorities.
    caSecret: ""
    caKey: ca.crt
    # For mutual TLS: a certificate and its key, as PEM. The key must be unencrypted PKCS #8.
    clientSecret: ""
    certificateKey: user.crt
    privateKeyKey: user.key
  sasl:
    # PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512. Empty: no SASL.
    mechanism: ""
    existingSecret: ""
    jaasKey: sasl.jaas.config
    # KEDA cannot read JAAS, so it needs these two.
    username: ""
    passwordKey: password
  # A file of further client properties.
  config:
    existingSecret: ""
    key: client.properties

# What guards /streams. With none of these, the chart makes up a token and keeps it through upgrades.
api:
  existingSecret: ""
  existingSecretKey: token
  token: ""
  allowAnonymous: false
  # Further hosts whose pages may use the API. The Ingress's is added.
  allowedHosts: []

log:
  format: json
  level: warn

# Variables of "meander serve" that take a number, in camel case: maxRecordBytes is MEANDER_MAX_RECORD_BYTES.
settings: {}
# Any other variable, as in a container's env.
extraEnv: []
javaOptions:
  - -XX:MaxRAMPercentage=60
  - -XX:+UseG1GC

# Without autoscaling.
replicaCount: 2
# Or Recreate, so that two releases never run side by side.
strategy: RollingUpdate

autoscaling:
  # none, keda (on lag and busy share) or hpa (on CPU).
  mode: none
  minReplicas: 2
  # 0: as many as there are partitions.
  maxReplicas: 0
  # What each pod should average: its busy share under KEDA, its use of the requested CPU under an HPA.
  targetPercent: 70
  # Each change moves streams. Pods are taken away only after this long without need, and one a minute.
  scaleDownSeconds: 300
  keda:
    # The URL of the Prometheus that scrapes the pods.
    prometheus: ""
    # A TriggerAuthentication of your own for it, and KEDA's authModes, such as "bearer".
    prometheusAuthentication: ""
    prometheusAuthModes: ""
    # The updates that may wait for each pod.
    lagThreshold: 200

resources:
  requests:
    cpu: "2"
    memory: 1536Mi
  limits:
    # With null, the service counts the requested cores as its own.
    cpu: "2"
    memory: 1536Mi
# The size of /tmp, the only place that can be written.
tmpSize: 256Mi
# How long a pod may take until it listens.
startupSeconds: 180

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

disruptionBudget:
  enabled: true
  maxUnavailable: 1

# Node labels to spread the pods over, where the scheduler can.
spreadOver:
  - kubernetes.io/hostname
  - topology.kubernetes.io/zone
nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
serviceAccountName: ""
podLabels: {}
podAnnotations: {}

service:
  type: ClusterIP
  port: 8080
  annotations: {}

ingress:
  enabled: false
  host: ""
  className: ""
  tlsSecret: ""
  annotations: {}

# The first two need the Prometheus operator. The labels are those by which your Prometheus and Grafana select them.
serviceMonitor:
  enabled: false
  # The busy share covers the last 10 s, so a longer interval misses some of the time.
  interval: 10s
  labels: {}
prometheusRule:
  enabled: false
  labels: {}
dashboard:
  enabled: false
  labels:
    grafana_dashboard: "1"
