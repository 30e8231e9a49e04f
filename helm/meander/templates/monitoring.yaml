{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "meander.metadata" (list . .Values.serviceMonitor.labels) | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "meander.selector" . | nindent 6 }}
  endpoints:
    - {port: http, path: /q/metrics, interval: {{ .Values.serviceMonitor.interval | quote }}}
{{- end }}
{{- if .Values.prometheusRule.enabled }}
{{- /* The file is plain, so that any Prometheus can load it. Its job and its partitions become this release's. */}}
{{- $rules := .Files.Get "files/alerts.yaml" | replace "job=\"meander\"" (include "meander.series" .) }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "meander.metadata" (list . .Values.prometheusRule.labels) | nindent 2 }}
spec:
  {{- $rules | replace ") < 12" (printf ") < %d" (int .Values.kafka.partitions)) | fromYaml | toYaml | nindent 2 }}
{{- end }}
{{- if .Values.dashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "meander.metadata" (list . .Values.dashboard.labels) | nindent 2 }}
data:
  meander.json: {{ .Files.Get "files/dashboard.json" | toJson }}
{{- end }}
