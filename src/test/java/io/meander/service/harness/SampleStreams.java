package io.meander.service.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.testing.TestScenes;
import java.net.http.HttpResponse;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One stream of each kind, and a digest of every response about them. These must be the same from any instance, at any
 * time.
 */
public final class SampleStreams {
    private static final List<String> DRAWING =
            List.of("", "/source", "/trajectory", "/trajectory.svg", "/trajectory.png", "/trajectory.csv");
    private static final List<String> ROUTE =
            List.of("", "/source", "/trajectory", "/trajectory.svg", "/trajectory.kml", "/trajectory.plan?sortie=2");
    private static final Map<String, List<String>> ROUTES =
            Map.of("seen.frames", DRAWING, "seen.events", DRAWING, "seen.patrol", ROUTE, "seen.spec", List.of(""));

    private SampleStreams() {}

    /** Creates the streams, and returns once {@code service} lists them all. */
    public static void open(KafkaTestClient client, JarProcess service) throws Exception {
        client.sendJson("seen.spec", "{'type': 'spec', 'points': 77}");
        client.sendJson(
                "seen.frames",
                "{'type': 'spec', 'points': 200, 'shape': 'dots', 'density': 'light', 'encoding': 'protobuf'}");
        client.send("seen.frames", TestScenes.frame(0));
        client.sendJson("seen.events", "{'type': 'spec', 'points': 50, 'width': 40, 'height': 30}");
        client.sendJson("seen.events", "{'type': 'events', 'events': [{'x': 10, 'y': 20}]}");
        SmallPatrol.start(client, "seen.patrol");
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> rows(service).stream()
                        .map(row -> row.get("revision").asInt())
                        .toList()
                        .equals(List.of(1, 1, 1, 0)));
    }

    public static Map<String, String> responsesOf(JarProcess service) throws Exception {
        Map<String, String> responses =
                new LinkedHashMap<>(Map.of("list", rows(service).toString()));
        for (Map.Entry<String, List<String>> stream : ROUTES.entrySet()) {
            for (String route : stream.getValue()) {
                HttpResponse<byte[]> response = service.get("streams/" + stream.getKey() + route);
                assertThat(response.statusCode()).as(stream.getKey() + route).isEqualTo(200);
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(response.body());
                responses.put(
                        stream.getKey() + route,
                        HexFormat.of().formatHex(digest) + response.headers().allValues("ETag"));
            }
            try (WebSocketTestClient live =
                    new WebSocketTestClient(service, stream.getKey(), "?notices=true&encoding=json")) {
                responses.put(stream.getKey() + " notice", live.nextJson().toString());
                if (stream.getValue().contains("/trajectory")) {
                    responses.put(stream.getKey() + " live", live.nextJson().toString());
                }
            }
        }
        byte[] cells = service.get("streams/seen.frames/trajectory.cells.svg").body();
        assertThat(new String(cells, UTF_8).split("<polygon", -1)).hasSize(201);
        return responses;
    }

    private static List<JsonNode> rows(JarProcess service) throws Exception {
        return KafkaTestClient.parse(service.get("streams").body())
                .valueStream()
                .filter(row -> ROUTES.containsKey(row.get("stream").asText()))
                .toList();
    }
}
