{{/* The token of the chart's own Secret, if it has one. What is made up is noted, so that all templates get the same. */}}
{{- define "meander.token" -}}
{{- $api := .Values.api -}}
{{- if $api.token -}}
  {{- $api.token -}}
{{- else if not (or $api.existingSecret $api.allowAnonymous) -}}
  {{- if not $api.madeUp -}}
    {{- $installed := lookup "v1" "Secret" .Release.Namespace (include "meander.name" .) | dig "data" "token" "" | b64dec -}}
    {{- $_ := set $api "madeUp" ($installed | default (randAlphaNum 40)) -}}
  {{- end -}}
  {{- $api.madeUp -}}
{{- end -}}
{{- end -}}

{{/* The names of the Secrets that the pods read and the chart does not own, with commas. */}}
{{- define "meander.existingSecrets" -}}
{{- $kafka := .Values.kafka -}}
{{- $names := list .Values.api.existingSecret $kafka.sasl.existingSecret $kafka.config.existingSecret -}}
{{- $names = concat $names (list $kafka.tls.caSecret $kafka.tls.clientSecret) -}}
{{- range .Values.extraEnv -}}
  {{- $names = append $names (dig "valueFrom" "secretKeyRef" "name" "" .) -}}
{{- end -}}
{{- $names | compact | uniq | sortAlpha | join "," -}}
{{- end -}}

{{/* Changes with any of the secrets. Each one's uid goes in too, so that it is of no use for guessing a password. */}}
{{- define "meander.secretsChecksum" -}}
{{- $parts := list (include "meander.token" .) -}}
{{- range include "meander.existingSecrets" . | splitList "," | compact -}}
  {{- $secret := lookup "v1" "Secret" $.Release.Namespace . -}}
  {{- $parts = concat $parts (list (dig "metadata" "uid" "" $secret) (dig "data" dict $secret)) -}}
{{- end -}}
{{- toJson $parts | sha256sum -}}
{{- end -}}
