apiVersion: v1
kind: Service
metadata:
  name: meander
  labels: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
spec:
  type: ClusterIP
  selector: {app.kubernetes.io/name: meander, app.kubernetes.io/instance: meander}
  ports:
    - {name: http, port: 8080, targetPort: http}
