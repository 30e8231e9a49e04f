# ManifestsTest holds these to what the chart makes of ../kafka/values.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
  - hpa.yaml
