# Every switch of the chart that goes with the others, and texts that YAML would take for something else.
fullnameOverride: "no"
image: {repository: "example/meander", tag: "1.10", pullPolicy: Always, pullSecrets: ["123"]}
kafka:
  bootstrap: "a:9093, b.example.org:9093,[::1]:9093"
  prefix: "1e3"
  partitions: 48
  tls: {enabled: true, caSecret: "true", caKey: "007", clientSecret: client}
  sasl: {mechanism: PLAIN, existingSecret: login, username: "o'neil: \"#1\" {{ x }}"}
  config: {existingSecret: more, key: "null"}
api: {existingSecret: api, existingSecretKey: "0x1F", allowedHosts: [maps.example.org]}
log: {format: text, level: info}
settings: {maxRecordBytes: 16000000, retentionBytes: 107374182400, retentionHours: -1}
extraEnv:
  - {name: GREETING, value: "a: b\n# c"}
  - name: OTHER
    valueFrom:
      secretKeyRef: {name: other, key: k}
javaOptions: ["-XX:MaxRAMPercentage=70", "-Dtext=a: b #c"]
autoscaling:
  mode: keda
  minReplicas: 3
  targetPercent: 55
  keda: {prometheus: "http://prometheus.monitoring:9090", prometheusAuthentication: reader, prometheusAuthModes: bearer, lagThreshold: 2000000}
resources:
  limits: {cpu: null, memory: 2Gi}
disruptionBudget: {maxUnavailable: "25%"}
nodeSelector: {fast: "true"}
tolerations:
  - {key: solver, operator: Exists, effect: NoExecute, tolerationSeconds: 3000000}
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms:
        - matchExpressions:
            - {key: kubernetes.io/arch, operator: In, values: [amd64]}
priorityClassName: high
serviceAccountName: meander
podLabels: {team: "42"}
podAnnotations: {note: "yes"}
service: {type: LoadBalancer, port: 80, annotations: {internal: "true"}}
ingress: {enabled: true, host: meander.example.org, className: edge, tlsSecret: site, annotations: {size: "16"}}
serviceMonitor: {enabled: true, labels: {release: "1"}}
prometheusRule: {enabled: true, labels: {release: "1"}}
dashboard: {enabled: true}
