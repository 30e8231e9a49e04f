apiVersion: v2
name: meander
description: Curves and dots that follow a stream of densities. The workers, for a Kafka that you run
type: application
version: 0.1.0
appVersion: 0.1.0
