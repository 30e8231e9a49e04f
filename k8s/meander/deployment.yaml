apiVersion: apps/v1
kind: Deployment
metadata:
  name: meander
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
  annotations:
    secret.reloader.stakater.com/reload: meander-cluster-ca-cert,meander-service,meander-token
spec:
  minReadySeconds: 10
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
  template:
    metadata:
      labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
      containers:
        - name: meander
          image: meander
          imagePullPolicy: IfNotPresent
          command: [java, "-XX:MaxRAMPercentage=60", "-XX:+UseG1GC", -jar, /opt/meander.jar]
          args: [serve, --port, "8080"]
          env:
            - {name: MEANDER_HOST, value: 0.0.0.0}
            - {name: MEANDER_BOOTSTRAP, value: "meander-kafka-bootstrap:9093"}
            - {name: MEANDER_PREFIX, value: meander}
            - {name: MEANDER_PARTITIONS, value: "12"}
            - {name: MEANDER_LOG_FORMAT, value: json}
            - {name: MEANDER_LOG_LEVEL, value: warn}
            # You create this Secret. Strimzi makes the other two.
            - name: MEANDER_API_TOKEN
              valueFrom:
                secretKeyRef: {name: meander-token, key: token}
            - {name: KAFKA_SECURITY_PROTOCOL, value: SASL_SSL}
            - {name: KAFKA_SASL_MECHANISM, value: SCRAM-SHA-512}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: meander-service, key: sasl.jaas.config}
            - {name: KAFKA_SSL_TRUSTSTORE_TYPE, value: PEM}
            - name: KAFKA_SSL_TRUSTSTORE_CERTIFICATES
              valueFrom:
                secretKeyRef: {name: meander-cluster-ca-cert, key: ca.crt}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 36
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 4
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 10
            failureThreshold: 3
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          terminationMessagePolicy: FallbackToLogsOnError
          # Without a limit on CPU, Java would count all cores of the node, and the busy share would never be high.
          resources:
            requests: {cpu: "2", memory: 1536Mi}
            limits: {cpu: "2", memory: 1536Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 256Mi}
