{{- if eq .Values.autoscaling.mode "keda" }}
{{- $name := include "meander.name" . }}
{{- $keda := .Values.autoscaling.keda }}
{{- $sasl := .Values.kafka.sasl }}
{{- $tls := .Values.kafka.tls }}
{{- $hasSecrets := or $sasl.mechanism $tls.caSecret $tls.clientSecret }}
{{- $busy := printf "meander_busy_ratio{%s}" (include "meander.series" .) }}
{{- /* KEDA runs in another namespace, where a Service's short name leads nowhere. */}}
{{- $brokers := list }}
{{- range splitList "," .Values.kafka.bootstrap }}
{{- $brokers = append $brokers (regexReplaceAll "^([\\w-]+):" (trim .) (printf "${1}.%s.svc:" $.Release.Namespace)) }}
{{- end }}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "meander.metadata" (list . dict) | nindent 2 }}
spec:
  scaleTargetRef: {name: {{ quote $name }}}
  minReplicaCount: {{ .Values.autoscaling.minReplicas | int64 }}
  maxReplicaCount: {{ include "meander.maxReplicas" . }}
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        {{- include "meander.behavior" . | nindent 8 }}
  triggers:
    - type: kafka
      name: lag
      metadata:
        bootstrapServers: {{ join "," $brokers | quote }}
        consumerGroup: {{ .Values.kafka.prefix | quote }}
        topic: {{ printf "%s.updates" .Values.kafka.prefix | quote }}
        lagThreshold: {{ $keda.lagThreshold | int64 | quote }}
        offsetResetPolicy: earliest
        # The oldest protocol that Kafka 4 supports. KEDA's default is older.
        version: 2.1.0
        {{- if $tls.enabled }}
        tls: enable
        {{- end }}
        {{- with $sasl.mechanism }}
        sasl: {{ get (dict "PLAIN" "plaintext" "SCRAM-SHA-256" "scram_sha256" "SCRAM-SHA-512" "scram_sha512") . }}
        {{- end }}
      {{- if $hasSecrets }}
      authenticationRef: {name: {{ quote $name }}}
      {{- end }}
    # A pod that skips frames to keep up has no lag, but is busy.
    - type: prometheus
      name: busy
      metadata:
        serverAddress: {{ quote $keda.prometheus }}
        # The "and" leaves out pods that have gone within the minute.
        query: {{ printf "sum(avg_over_time(%s[1m]) and %s)" $busy $busy | quote }}
        threshold: {{ divf .Values.autoscaling.targetPercent 100 | quote }}
        # No data must not pass for no work.
        ignoreNullValues: "false"
        {{- with $keda.prometheusAuthModes }}
        authModes: {{ quote . }}
        {{- end }}
      {{- with $keda.prometheusAuthentication }}
      authenticationRef: {name: {{ quote . }}}
      {{- end }}
{{- if $hasSecrets }}
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  {{- include "meander.metadata" (list . dict) | nindent 2 }}
spec:
  secretTargetRef:
    {{- if $sasl.mechanism }}
    - {parameter: username, name: {{ printf "%s-keda" $name | quote }}, key: username}
    - {parameter: password, name: {{ quote $sasl.existingSecret }}, key: {{ quote $sasl.passwordKey }}}
    {{- end }}
    {{- with $tls.caSecret }}
    - {parameter: ca, name: {{ quote . }}, key: {{ quote $tls.caKey }}}
    {{- end }}
    {{- with $tls.clientSecret }}
    - {parameter: cert, name: {{ quote . }}, key: {{ quote $tls.certificateKey }}}
    - {parameter: key, name: {{ quote . }}, key: {{ quote $tls.privateKeyKey }}}
    {{- end }}
{{- end }}
{{- if $sasl.mechanism }}
---
# KEDA takes no name from a trigger's metadata, and Strimzi's Secret has none.
apiVersion: v1
kind: Secret
metadata:
  name: {{ printf "%s-keda" $name | quote }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "meander.labels" . | nindent 4 }}
stringData:
  username: {{ quote $sasl.username }}
{{- end }}
{{- end }}
