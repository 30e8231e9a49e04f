apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: meander
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
  endpoints:
    - {port: http, path: /q/metrics, interval: 10s}
