{{/* At most 54 characters, as KEDA puts "keda-hpa-" before it and uses that as a label. */}}
{{- define "meander.name" -}}
{{- $own := ternary .Release.Name (printf "%s-meander" .Release.Name) (contains "meander" .Release.Name) -}}
{{- .Values.fullnameOverride | default $own | replace "." "-" | trunc 54 | trimSuffix "-" -}}
{{- end -}}

{{- define "meander.selector" -}}
app.kubernetes.io/name: meander
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "meander.labels" -}}
{{ include "meander.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service | quote }}
{{- end -}}

{{/* An object's name, namespace and labels. Takes the root, and a map of further labels. */}}
{{- define "meander.metadata" -}}
{{- $root := first . -}}
name: {{ include "meander.name" $root | quote }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- merge (include "meander.labels" $root | fromYaml) (last . | default dict) | toYaml | nindent 2 }}
{{- end -}}

{{/* The labels that Prometheus gives this release's series, as a selector's inside. */}}
{{- define "meander.series" -}}
namespace="{{ .Release.Namespace }}",job="{{ include "meander.name" . }}"
{{- end -}}

{{- define "meander.maxReplicas" -}}
{{ .Values.autoscaling.maxReplicas | default .Values.kafka.partitions | int64 }}
{{- end -}}

{{- define "meander.behavior" -}}
scaleUp:
  # A new pod is busy with restoring its streams, which must not call for the next.
  stabilizationWindowSeconds: 60
  policies:
    - {type: Percent, value: 100, periodSeconds: 60}
scaleDown:
  stabilizationWindowSeconds: {{ .Values.autoscaling.scaleDownSeconds | int64 }}
  policies:
    - {type: Pods, value: 1, periodSeconds: 60}
{{- end -}}
