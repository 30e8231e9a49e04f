apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: meander
resources:
  - cluster.yaml
  - topics.yaml
  - user.yaml
