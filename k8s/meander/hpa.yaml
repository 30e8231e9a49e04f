apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: meander
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: meander}
  minReplicas: 2
  # One for each partition. More would be idle.
  maxReplicas: 12
  metrics:
    - type: ContainerResource
      containerResource:
        container: meander
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    scaleUp:
      stabilizationWindowSeconds: 60
      policies:
        - {type: Percent, value: 100, periodSeconds: 60}
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}
