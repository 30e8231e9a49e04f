{{/* Refuses values that contradict each other. The schema has looked at each by itself. */}}
{{- define "meander.check" -}}
{{- $api := .Values.api -}}
{{- $sasl := .Values.kafka.sasl -}}
{{- $tls := .Values.kafka.tls -}}
{{- if gt (list $api.token $api.existingSecret $api.allowAnonymous | compact | len) 1 -}}
  {{- fail "api.token, api.existingSecret and api.allowAnonymous exclude each other; set one" -}}
{{- end -}}
{{- if ne (empty $sasl.mechanism) (empty $sasl.existingSecret) -}}
  {{- fail "kafka.sasl.mechanism and kafka.sasl.existingSecret need each other; set both" -}}
{{- end -}}
{{- if and (or $tls.caSecret $tls.clientSecret) (not $tls.enabled) -}}
  {{- fail "kafka.tls names a Secret but is off; set kafka.tls.enabled" -}}
{{- end -}}
{{- if and .Values.ingress.enabled (not .Values.ingress.host) -}}
  {{- fail "the Ingress has no host; set ingress.host" -}}
{{- end -}}
{{- if not (regexMatch "^[a-z]" (include "meander.name" .)) -}}
  {{- fail "a Service's name must begin with a letter; choose another name for the release, or set fullnameOverride" -}}
{{- end -}}
{{- range $label, $_ := include "meander.selector" . | fromYaml -}}
  {{- if hasKey $.Values.podLabels $label -}}
    {{- fail (printf "podLabels has %s, by which the chart finds its pods; leave it out" $label) -}}
  {{- end -}}
{{- end -}}
{{- range include "meander.env" . | fromYamlArray -}}
  {{- $own := .name -}}
  {{- range $.Values.extraEnv -}}
    {{- if eq .name $own -}}
      {{- fail (printf "extraEnv has %s, which the chart sets; use the chart's value for it" $own) -}}
    {{- end -}}
  {{- end -}}
{{- end -}}
{{- range $resource, $request := .Values.resources.requests -}}
  {{- $limit := get $.Values.resources.limits $resource | default $request -}}
  {{- if gt (include "meander.amount" $request | float64) (include "meander.amount" $limit | float64) -}}
    {{- fail (printf "resources.requests.%s is %v, over its limit of %v; change both together" $resource $request $limit) -}}
  {{- end -}}
{{- end -}}
{{- include "meander.checkScaling" . -}}
{{- end -}}

{{/* A quantity such as 500m or 2Gi, as a plain number. */}}
{{- define "meander.amount" -}}
{{- $units := dict "" 1 "m" 0.001 "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12 "Ki" 0x1p10 "Mi" 0x1p20 "Gi" 0x1p30 "Ti" 0x1p40 -}}
{{- $unit := toString . | regexFind "[a-zA-Z]*$" -}}
{{- mulf (toString . | trimSuffix $unit) (get $units $unit) -}}
{{- end -}}

{{- define "meander.checkScaling" -}}
{{- $scaling := .Values.autoscaling -}}
{{- $partitions := int .Values.kafka.partitions -}}
{{- $least := int $scaling.minReplicas -}}
{{- $most := include "meander.maxReplicas" . | int -}}
{{- if eq $scaling.mode "none" -}}
  {{- if gt (int .Values.replicaCount) $partitions -}}
    {{- fail (printf "replicaCount is over the %d of kafka.partitions, so pods would be idle; lower it" $partitions) -}}
  {{- end -}}
{{- else if gt $most $partitions -}}
  {{- fail (printf "autoscaling.maxReplicas is over the %d of kafka.partitions, so pods would be idle; lower it" $partitions) -}}
{{- else if gt $least $most -}}
  {{- fail (printf "autoscaling.minReplicas is over the most replicas, %d; lower it" $most) -}}
{{- end -}}
{{- if eq $scaling.mode "keda" -}}
  {{- $keda := $scaling.keda -}}
  {{- $kafka := .Values.kafka -}}
  {{- if not $keda.prometheus -}}
    {{- fail "KEDA reads the busy share from Prometheus; set autoscaling.keda.prometheus to its URL" -}}
  {{- end -}}
  {{- if ne (empty $keda.prometheusAuthentication) (empty $keda.prometheusAuthModes) -}}
    {{- fail "autoscaling.keda.prometheusAuthentication and prometheusAuthModes need each other; set both" -}}
  {{- end -}}
  {{- if and $kafka.sasl.mechanism (not $kafka.sasl.username) -}}
    {{- fail "KEDA logs in to Kafka by name; set kafka.sasl.username" -}}
  {{- end -}}
  {{- if lt (mul $keda.lagThreshold $least) $partitions -}}
    {{- $needed := div (add $partitions $least -1) $least -}}
    {{- fail (printf "an idle partition can have a lag of 1, which would keep pods running; raise autoscaling.keda.lagThreshold to %d" $needed) -}}
  {{- end -}}
{{- end -}}
{{- end -}}
