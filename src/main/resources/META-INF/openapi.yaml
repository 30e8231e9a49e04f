openapi: 3.1.0
info:
  title: Meander
  version: "1"
  description: >-
    Keeps a curve, dots or dashes fitted to each stream of frames, events or grids. Every instance answers for all
    streams, and whatever changes one goes through Kafka.
servers:
  - url: /
security:
  - token: []
  - {}
paths:
  /:
    get:
      operationId: getStudio
      security: []
      summary: The studio page
      responses:
        "200": {description: The page, content: {text/html: {}}}
  /streams:
    get:
      operationId: listStreams
      summary: All streams, in the order of their ids
      responses:
        "200":
          description: A row for each
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Summary"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /streams/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getSpec
      summary: The spec in force
      description: After a PUT or DELETE on the same instance, this waits up to five seconds for that to take effect.
      responses:
        "200":
          description: The spec, without `type`
          content:
            application/json:
              schema: {$ref: "../schemas/spec.schema.json"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/BadState"}
        "503": {$ref: "#/components/responses/Unavailable"}
    put:
      operationId: putSpec
      summary: Replace the whole spec, and open the stream if need be
      description: A spec that is wrong in itself gets 400. One that does not suit the stream's data is rejected later.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "../schemas/spec.schema.json"}
            example: {shape: dots, points: 4000}
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: closeStream
      summary: Close the stream and delete its state, if it has any
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /streams/{id}/updates:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      operationId: sendUpdate
      summary: Send any update
      description: Its kind is told from its bytes, whatever the content type. If it cannot be used, it is rejected later.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "../schemas/update.schema.json"}
          application/octet-stream:
            schema:
              description: A frame in PNG, JPEG, PGM, PPM, TIFF, WebP, BMP or GIF
              type: string
              format: binary
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /streams/{id}/trajectory:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getTrajectory
      summary: The latest trajectory, in JSON whatever the stream's encoding
      parameters:
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200":
          description: The message
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
            Meander-Warnings: {$ref: "#/components/headers/Meander-Warnings"}
            Meander-Note: {$ref: "#/components/headers/Meander-Note"}
          content:
            application/json:
              schema: {$ref: "../schemas/trajectory.schema.json"}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /streams/{id}/trajectory.{extension}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: downloadTrajectory
      summary: The latest trajectory in any output format
      parameters:
        - name: extension
          in: path
          required: true
          description: The first four suit any stream, those up to `plt` a drawing, and the rest a patrol.
          schema:
            type: string
            enum: [json, csv, svg, png, cells.svg, gcode, nc, gc, hpgl, plt, geojson, gpx, kml, plan, waypoints, wpl, txt]
        - name: live
          in: query
          description: Makes a drawing that is quick to write and keeps its colours, for a viewer that asks again and again.
          schema: {type: boolean, default: false}
        - name: sortie
          in: query
          description: For a mission. The first is the one in flight, or the next.
          schema: {type: integer, minimum: 1, default: 1}
        - name: maxItems
          in: query
          description: The most items that a mission may have.
          schema: {type: integer, minimum: 1, maximum: 65535}
        - name: autopilot
          in: query
          description: Whom a mission is for.
          schema: {type: string, enum: [px4, ardupilot]}
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200":
          description: The file
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
            Meander-Sorties: {description: "With a mission: how many the route has", schema: {type: integer}}
            Meander-Items: {description: The mission's items, schema: {type: integer}}
            Meander-Deviation: {description: "How far the mission strays from the route, in metres", schema: {type: number}}
            Meander-Warnings: {$ref: "#/components/headers/Meander-Warnings"}
            Meander-Note: {$ref: "#/components/headers/Meander-Note"}
          content:
            application/json: {}
            text/csv: {}
            image/svg+xml: {}
            image/png: {}
            text/x-gcode: {}
            application/vnd.hp-hpgl: {}
            application/geo+json: {}
            application/gpx+xml: {}
            application/vnd.google-earth.kml+xml: {}
            text/plain: {}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/BadState"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /streams/{id}/source:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getSource
      summary: What the stream is fitted to, as a picture
      description: The last frame, upright. For events, grids and patrols it is the density, black where there is most.
      parameters:
        - name: width
          in: query
          description: The most pixels across. The picture is never enlarged.
          schema: {type: integer, minimum: 1}
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200":
          description: The picture
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
            Meander-Extent:
              description: "For a patrol: west,south,east,north in degrees. The picture is linear in both."
              schema: {type: string}
          content:
            image/jpeg: {}
            image/png: {}
        "304": {$ref: "#/components/responses/NotModified"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/BadState"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /streams/{id}/live:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: watchStream
      summary: A WebSocket, with trajectories down and updates up
      description: >-
        The stream need not exist yet. The server sends the latest trajectory and then new ones, as text in JSON or as
        binary messages in protobuf. A slow client misses some. The client may send any update, as a text or a binary
        message. The server closes with 1009 after an update that is too large, and with 1013 if Kafka does not answer or
        there is no memory for an update. A browser, which cannot set Authorization, offers two subprotocols: `meander`,
        and `meander.bearer.` followed by the token in base64url without padding.
      parameters:
        - name: encoding
          in: query
          description: In place of the stream's own.
          schema: {type: string, enum: [json, protobuf]}
        - name: absence
          in: query
          description: Adds the notice `absent`, if the stream does not exist when the socket opens.
          schema: {type: boolean, default: false}
        - name: notices
          in: query
          description: Adds text messages that have a `type`, as in the schema Notice.
          schema: {type: boolean, default: false}
        - name: paced
          in: query
          description: Holds each trajectory back until the client has answered the last with `{"type":"ack"}`.
          schema: {type: boolean, default: false}
      responses:
        "101": {description: The WebSocket is open}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /schemas/{name}:
    get:
      operationId: getSchema
      security: []
      summary: A JSON Schema, or the definition of the messages in protobuf
      parameters:
        - name: name
          in: path
          required: true
          schema:
            type: string
            enum: [spec.schema.json, update.schema.json, trajectory.schema.json, rejection.schema.json, meander.proto]
      responses:
        "200": {description: The file, content: {application/schema+json: {}, text/plain: {}}}
        "404": {$ref: "#/components/responses/NotFound"}
  /q/health/ready:
    get:
      operationId: getReadiness
      security: []
      summary: Whether an update that is sent now is processed
      responses:
        "200": {description: It is, content: {application/json: {}}}
        "503": {description: It is not, content: {application/json: {}}}
  /q/health/live:
    get:
      operationId: getLiveness
      security: []
      summary: Whether the process works
      responses:
        "200": {description: It does, content: {application/json: {}}}
        "503": {description: It should be started again, content: {application/json: {}}}
  /q/metrics:
    get:
      operationId: getMetrics
      security: []
      summary: Metrics of the processor, the JVM and HTTP, for Prometheus
      responses:
        "200": {description: The metrics, content: {application/openmetrics-text: {}, text/plain: {}}}
  /q/openapi:
    get:
      operationId: getOpenApi
      security: []
      summary: This description
      parameters:
        - name: format
          in: query
          schema: {type: string, enum: [yaml, json], default: yaml}
      responses:
        "200": {description: The description, content: {application/yaml: {}, application/json: {}}}
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: The value of MEANDER_API_TOKEN. A service that was started without one asks for none.
  parameters:
    id:
      name: id
      in: path
      required: true
      description: The stream's id, which is the key of its records.
      schema: {type: string, pattern: "^[A-Za-z0-9._-]{1,128}$"}
    ifNoneMatch:
      name: If-None-Match
      in: header
      description: The ETag of what the client has.
      schema: {type: string}
  headers:
    Meander-Warnings: {description: "The codes of a route's warnings, between commas", schema: {type: string}}
    Meander-Note: {description: "A route's warnings as sentences, then any note on the mission", schema: {type: string}}
    ETag: {description: The same on every instance, schema: {type: string}}
  responses:
    Accepted:
      description: Kafka has the update
      content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
    NotModified:
      description: The client has it already
    BadRequest:
      description: The id, a parameter or the body is wrong, or the body is empty
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unauthorized:
      description: The service has a token, and the request has none or another
      headers:
        WWW-Authenticate: {description: Names the scheme Bearer, schema: {type: string}}
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Forbidden:
      description: The request comes from another site's page, or its Host is a name that the service does not know
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    NotFound:
      description: There is no such thing, or not yet
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    BadState:
      description: The stream's stored state is damaged, or from a later release
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    TooSlow:
      description: The body has been coming for over ten seconds while others waited for memory
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    TooLarge:
      description: The body is past the limit on a record, or what is asked for cannot fit the heap
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unavailable:
      description: Kafka has not answered in time, and may have the update all the same. Or no memory has come free
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Summary:
      type: object
      description: The last trajectory in brief. Before the first, the shape and the points are those of the spec.
      required: [stream, revision, shape, points, solveMillis]
      properties:
        stream: {type: string}
        revision: {type: integer, minimum: 0}
        shape: {type: string, enum: [curve, dots, dashes]}
        points: {type: integer}
        solveMillis: {type: number}
        patrol:
          type: object
          required: [sorties, unreachable, warnings]
          properties:
            sorties: {type: integer}
            unreachable: {type: number}
            warnings:
              type: array
              items: {type: object, properties: {code: {type: string}, reason: {type: string}}}
    Receipt:
      type: object
      description: Where the update is. Its trajectory or rejection names that as its source.
      required: [stream, partition, offset]
      properties:
        stream: {type: string}
        partition: {type: integer}
        offset: {type: integer, format: int64}
    Problem:
      type: object
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause and the cure}
        code: {type: string, description: "As in a rejection, where one applies"}
    Notice:
      description: A message of the WebSocket that is no trajectory.
      oneOf:
        - description: The spec, on connecting to a stream that exists and whenever it changes.
          allOf:
            - $ref: "../schemas/spec.schema.json"
            - required: [type]
        - description: The stream does not exist. Only with `absence`.
          type: object
          required: [type]
          properties:
            type: {const: absent}
        - description: A rejection. It has no source if the update has not reached Kafka.
          type: object
          required: [type, stream, code, reason]
          properties:
            type: {const: rejected}
            stream: {type: string}
            source: {type: object, properties: {partition: {type: integer}, offset: {type: integer, format: int64}}}
            code: {type: string}
            reason: {type: string}
            kept: {const: true}
        - description: The stream has been closed. The socket stays open.
          type: object
          required: [type]
          properties:
            type: {const: closed}
