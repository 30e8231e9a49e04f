{{/* A variable from a Secret. Takes the variable's name, the Secret's, and the key. */}}
{{- define "meander.fromSecret" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 | quote }}}
{{- end -}}

{{- define "meander.env" -}}
{{- $api := .Values.api -}}
- {name: MEANDER_HOST, value: 0.0.0.0}
- {name: MEANDER_BOOTSTRAP, value: {{ .Values.kafka.bootstrap | quote }}}
- {name: MEANDER_PREFIX, value: {{ .Values.kafka.prefix | quote }}}
- {name: MEANDER_PARTITIONS, value: {{ .Values.kafka.partitions | int64 | quote }}}
- {name: MEANDER_LOG_FORMAT, value: {{ .Values.log.format | quote }}}
- {name: MEANDER_LOG_LEVEL, value: {{ .Values.log.level | quote }}}
{{- range $name, $number := .Values.settings }}
- {name: MEANDER_{{ snakecase $name | upper }}, value: {{ int64 $number | quote }}}
{{- end }}
{{- with append $api.allowedHosts (ternary .Values.ingress.host "" .Values.ingress.enabled) | compact | uniq }}
- {name: MEANDER_ALLOW_HOST, value: {{ join "," . | quote }}}
{{- end }}
{{- if $api.allowAnonymous }}
- {name: MEANDER_ALLOW_ANONYMOUS, value: "true"}
{{- else if $api.existingSecret }}
{{ include "meander.fromSecret" (list "MEANDER_API_TOKEN" $api.existingSecret $api.existingSecretKey) }}
{{- else }}
{{ include "meander.fromSecret" (list "MEANDER_API_TOKEN" (include "meander.name" .) "token") }}
{{- end }}
{{- include "meander.kafkaEnv" .Values.kafka }}
{{- if not .Values.resources.limits.cpu }}
- name: REQUESTED_CORES
  valueFrom:
    resourceFieldRef: {resource: requests.cpu}
{{- end }}
{{- end -}}

{{- define "meander.kafkaEnv" -}}
{{- if .sasl.mechanism }}
- {name: KAFKA_SECURITY_PROTOCOL, value: {{ ternary "SASL_SSL" "SASL_PLAINTEXT" .tls.enabled }}}
- {name: KAFKA_SASL_MECHANISM, value: {{ .sasl.mechanism }}}
{{ include "meander.fromSecret" (list "KAFKA_SASL_JAAS_CONFIG" .sasl.existingSecret .sasl.jaasKey) }}
{{- else if .tls.enabled }}
- {name: KAFKA_SECURITY_PROTOCOL, value: SSL}
{{- end }}
{{- if .tls.caSecret }}
- {name: KAFKA_SSL_TRUSTSTORE_TYPE, value: PEM}
{{ include "meander.fromSecret" (list "KAFKA_SSL_TRUSTSTORE_CERTIFICATES" .tls.caSecret .tls.caKey) }}
{{- end }}
{{- if .tls.clientSecret }}
- {name: KAFKA_SSL_KEYSTORE_TYPE, value: PEM}
{{ include "meander.fromSecret" (list "KAFKA_SSL_KEYSTORE_CERTIFICATE_CHAIN" .tls.clientSecret .tls.certificateKey) }}
{{ include "meander.fromSecret" (list "KAFKA_SSL_KEYSTORE_KEY" .tls.clientSecret .tls.privateKeyKey) }}
{{- end }}
{{- if .config.existingSecret }}
- {name: MEANDER_KAFKA_CONFIG, value: /etc/meander/client.properties}
{{- end }}
{{- end -}}
