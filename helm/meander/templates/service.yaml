apiVersion: v1
kind: Service
metadata:
  {{- include "meander.metadata" (list . dict) | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "meander.selector" . | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.port | int64 }}, targetPort: http}
