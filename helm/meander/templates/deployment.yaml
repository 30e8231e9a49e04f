{{- include "meander.check" . -}}
{{- $image := .Values.image -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "meander.metadata" (list . dict) | nindent 2 }}
  {{- with include "meander.existingSecrets" . }}
  annotations:
    secret.reloader.stakater.com/reload: {{ quote . }}
  {{- end }}
spec:
  {{- if eq .Values.autoscaling.mode "none" }}
  replicas: {{ .Values.replicaCount | int64 }}
  {{- end }}
  # One pod at a time, and the group settles before the next.
  minReadySeconds: 10
  strategy:
    type: {{ .Values.strategy }}
    {{- if eq .Values.strategy "RollingUpdate" }}
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
    {{- end }}
  selector:
    matchLabels:
      {{- include "meander.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "meander.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      annotations:
        {{- merge (dict "checksum/secrets" (include "meander.secretsChecksum" .)) .Values.podAnnotations | toYaml | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- range $field := list "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- with get $.Values $field }}
      {{ $field }}: {{ toJson . }}
      {{- end }}
      {{- end }}
      {{- with $image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- with .Values.spreadOver }}
      topologySpreadConstraints:
        {{- range . }}
        - topologyKey: {{ quote . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "meander.selector" $ | nindent 14 }}
        {{- end }}
      {{- end }}
      containers:
        - name: meander
          {{- if $image.digest }}
          image: {{ printf "%s@%s" $image.repository $image.digest | quote }}
          {{- else }}
          image: {{ printf "%s:%s" $image.repository ($image.tag | default .Chart.AppVersion) | quote }}
          {{- end }}
          imagePullPolicy: {{ $image.pullPolicy }}
          command:
            - java
            {{- if not .Values.resources.limits.cpu }}
            # Or Java would count all cores of the node, and the busy share would never be high.
            - -XX:ActiveProcessorCount=$(REQUESTED_CORES)
            {{- end }}
            {{- range .Values.javaOptions }}
            - {{ quote . }}
            {{- end }}
            - -jar
            - /opt/meander.jar
          args: [serve, --port, "8080"]
          env:
            {{- include "meander.env" . | nindent 12 }}
            {{- with .Values.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: {{ div (add .Values.startupSeconds 4) 5 }}
          # A pod is unready for a moment whenever it is given partitions. That must not take it out of the Service.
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
          # Requests keep coming until every proxy has learnt that the pod is going.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          terminationMessagePolicy: FallbackToLogsOnError
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            {{- toYaml .Values.securityContext | nindent 12 }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if .Values.kafka.config.existingSecret }}
            - {name: kafka-config, mountPath: /etc/meander, readOnly: true}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: {{ .Values.tmpSize | quote }}}
        {{- with .Values.kafka.config.existingSecret }}
        - name: kafka-config
          secret:
            secretName: {{ quote . }}
            items:
              - {key: {{ $.Values.kafka.config.key | quote }}, path: client.properties}
        {{- end }}
