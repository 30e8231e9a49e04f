{{- if eq .Values.autoscaling.mode "hpa" }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "meander.metadata" (list . dict) | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "meander.name" . | quote }}}
  minReplicas: {{ .Values.autoscaling.minReplicas | int64 }}
  maxReplicas: {{ include "meander.maxReplicas" . }}
  metrics:
    - type: ContainerResource
      containerResource:
        container: meander
        name: cpu
        target: {type: Utilization, averageUtilization: {{ .Values.autoscaling.targetPercent | int64 }}}
  behavior:
    {{- include "meander.behavior" . | nindent 4 }}
{{- end }}
