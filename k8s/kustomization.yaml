# Kafka and Meander, for a cluster with Strimzi's operator. See docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: meander
resources:
  - namespace.yaml
  - kafka
  - meander
images:
  - {name: meander, newName: meander, newTag: 0.1.0}

# To scale on lag and busy share instead of on CPU:
# components: [keda]
