package io.meander.service;

import static io.meander.testing.VillagePatrol.EAST;
import static io.meander.testing.VillagePatrol.event;
import static io.meander.testing.VillagePatrol.places;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.format.route.RouteFormat;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

/** No-fly zones and their warnings, over HTTP and Kafka. */
class ZonesIT {
    @TempDir
    static Path folder;

    private static JarProcess service;
    private static KafkaTestClient client;

    @BeforeAll
    static void start() throws Exception {
        service = JarProcess.serve(folder);
        client = new KafkaTestClient(service.bootstrap());
    }

    @AfterAll
    static void stop() throws Exception {
        client.close();
        service.close();
    }

    private static String circle(String centre, int radius) {
        return "{'type': 'Point', 'coordinates': [" + centre + "], 'extent': {'radius': " + radius + "}}";
    }

    private static HttpResponse<String> put(String stream, String json) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(service.page() + "streams/" + stream))
                .PUT(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')))
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static JsonNode routeFor(String stream, String update) throws Exception {
        List<JsonNode> routes = client.trajectoriesUpTo(stream, client.sendJson(stream, update));
        return routes.get(routes.size() - 1);
    }

    @Test
    void circlesSurviveHttpTheEchoAndKafka() throws Exception {
        String spec = spec("'area': " + circle("10, 0", 1800), "'noFly': " + circle("10.012, 0.002", 300));
        assertThat(put("first", spec).statusCode()).isEqualTo(202);
        ObjectNode echo =
                (ObjectNode) KafkaTestClient.parse(service.get("streams/first").body());
        client.sendJson("copy", echo.put("type", "spec").toString());

        for (String stream : List.of("first", "copy")) {
            List<Coordinate> places = places(routeFor(stream, event(EAST - 0.003, "")));
            assertThat(places.stream()
                            .mapToDouble(new Coordinate(10.012, 0.002)::distance)
                            .min()
                            .orElseThrow())
                    .isBetween(300 / 111_320.0, 400 / 111_320.0);
            assertThat(places).allMatch(place -> place.distance(new Coordinate(10, 0)) < 1800 / 110_574.0);
        }
    }

    @Test
    void everyDownloadHasTheWarningsInItsHeaders() throws Exception {
        client.sendJson("bare", spec("'noFly': {'type': 'Point', 'coordinates': [10.005, 0.001]}"));
        String reason =
                routeFor("bare", event(EAST, "")).at("/warnings/0/reason").asText();
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/bare/trajectory").statusCode() == 200);

        assertThat(reason).contains("neither a radius nor a clearance");
        for (RouteFormat format : RouteFormat.values()) {
            var headers = service.get("streams/bare/trajectory." + format.name().toLowerCase(Locale.ROOT))
                    .headers();
            assertThat(headers.firstValue("Meander-Warnings")).as(format.name()).hasValue("airspace");
            assertThat(headers.firstValue("Meander-Note").orElseThrow()).contains(reason);
        }
    }

    @Test
    void swappedAndIntricateZonesAreRefusedOverHttpAndKafka() throws Exception {
        String swapped = spec("'noFly': " + circle("0.002, 10.012", 300));
        String crossing = spec(IntStream.range(0, 1200)
                .mapToObj(k -> "[[10.001, " + 2e-5 * k + "], [10.02, " + (0.024 - 1.9e-5 * k) + "]]")
                .collect(Collectors.joining(",", "'noFly': {'type': 'MultiLineString', 'coordinates': [", "]}")));
        client.sendJson("refused", swapped);
        client.sendJson("refused", crossing);

        assertThat(put("refused", swapped).body()).contains("bad-spec", "swapped");
        assertThat(put("refused", crossing).body()).contains("too-large", "cross more than");
        assertThat(client.rejections("refused", 2))
                .extracting(rejection -> rejection.get("code").asText())
                .containsExactly("bad-spec", "too-large");
    }
}
