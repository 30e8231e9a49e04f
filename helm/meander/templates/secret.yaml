{{- with include "meander.token" . }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "meander.metadata" (list $ dict) | nindent 2 }}
data:
  token: {{ b64enc . | quote }}
{{- end }}
