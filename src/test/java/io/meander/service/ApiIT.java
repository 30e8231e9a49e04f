package io.meander.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.format.image.ImageDecoder;
import io.meander.format.image.PnmCodec;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.SmallPatrol;
import io.meander.service.harness.WebSocketTestClient;
import io.meander.testing.TestScenes;
import java.io.ByteArrayInputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.StringSubstitutor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTTP and WebSocket routes of the packaged jar. {@link RecoveryIT} tests them across instances and restarts. */
class ApiIT {
    static final int LIMIT = 2_000_000;
    private static final String FORM = "application/x-www-form-urlencoded";
    static final String FEW = "{'type': 'spec', 'shape': 'dots', 'points': 50, 'backlog': 'all'}";

    @TempDir
    static Path folder;

    private static JarProcess service;
    private static KafkaTestClient client;

    @BeforeAll
    static void start() throws Exception {
        String flags = "serve --port 0 --kafka-port 0 --allow-host Maps.example --max-record-bytes " + LIMIT;
        service = JarProcess.start(folder, flags.split(" ")).awaitReady();
        client = new KafkaTestClient(service.bootstrap());
    }

    @AfterAll
    static void stop() throws Exception {
        try (JarProcess ending = service) {
            client.close();
            assertThat(ending.errors().lines().skip(1)).allMatch(line -> line.contains("Rejected meander.updates-"));
        }
    }

    private static BodyPublisher json(String text) {
        return BodyPublishers.ofString(text.replace('\'', '"'));
    }

    private static BodyPublisher chunked(byte[] body) {
        return BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));
    }

    /** A frame with as many bytes after its last pixel as make up {@code length}. */
    static byte[] padded(int length) {
        return Arrays.copyOf(TestScenes.frame(0), length);
    }

    private static JsonNode accepted(HttpResponse<byte[]> response) {
        assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isEqualTo(202);
        return KafkaTestClient.parse(response.body());
    }

    private static void assertProblem(HttpResponse<byte[]> problem, int status, String detail) {
        assertThat(problem.statusCode()).as(problem.toString()).isEqualTo(status);
        assertThat(problem.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(KafkaTestClient.parse(problem.body()).get("detail").asText()).contains(detail);
    }

    private static HttpResponse<byte[]> source(String stream) {
        return await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/" + stream + "/source"), response -> response.statusCode() == 200);
    }

    @Test
    void whatIsPutIsThereAtOnceAndWhatIsDeletedIsGone() throws Exception {
        accepted(service.call("PUT", "streams/cam.svg", json("{'points': 60, 'closed': true}"), "Content-Type", FORM));
        assertThat(service.get("streams").body())
                .asString()
                .contains("{\"stream\":\"cam.svg\",\"revision\":0,\"shape\":\"curve\",\"points\":60,");
        assertProblem(service.get("streams/cam.svg/trajectory"), 404, "no trajectory yet");
        assertProblem(service.get("streams/cam.svg/source"), 404, "no source yet");

        accepted(service.call("PUT", "streams/cam.svg", json("{'type': 'spec', 'points': 70}")));
        JsonNode spec = KafkaTestClient.parse(service.get("streams/cam.svg").body());
        assertThat(spec.get("points").asInt()).isEqualTo(70);
        assertThat(spec.fieldNames()).toIterable().doesNotContain("type", "closed");

        accepted(service.call("DELETE", "streams/cam.svg", BodyPublishers.noBody()));
        assertProblem(service.get("streams/cam.svg"), 404, "there is no stream \"cam.svg\"");
    }

    @Test
    void aBodyOfAnyTypeUpToTheLimitGoesThroughKafka() throws Exception {
        String route = "streams/a.b/updates";
        accepted(service.call("POST", route, json(FEW), "Content-Type", "text/plain"));
        List<JsonNode> receipts = new ArrayList<>();
        for (String type : List.of(FORM, "multipart/form-data", "image/png", "nonsense")) {
            receipts.add(accepted(
                    service.call("POST", route, BodyPublishers.ofByteArray(padded(LIMIT)), "Content-Type", type)));
        }
        receipts.add(accepted(service.call("POST", route, chunked(padded(LIMIT)))));

        assertProblem(service.call("POST", route, BodyPublishers.ofByteArray(padded(LIMIT + 1))), 413, "2000000 bytes");
        assertProblem(service.call("POST", route, chunked(padded(3 * LIMIT))), 413, "--max-record-bytes");
        assertProblem(service.call("POST", route, BodyPublishers.noBody()), 400, "empty");
        receipts.add(accepted(service.call("POST", route, chunked(TestScenes.frame(1)))));

        List<JsonNode> messages = client.trajectories("a.b", 6);
        assertThat(messages.stream().map(message -> message.at("/source/offset")))
                .isEqualTo(
                        receipts.stream().map(receipt -> receipt.get("offset")).toList());
        assertThat(messages.get(5).get("revision").asInt()).isEqualTo(6);
    }

    @Test
    void everyMistakeIsAProblemThatNamesIt() throws Exception {
        assertProblem(service.call("PUT", "streams/bad", json("{'pionts': 5}")), 400, "did you mean \"points\"");
        assertProblem(service.call("PUT", "streams/bad", json("{'points': 9000000}")), 400, "--max-points");
        assertProblem(service.call("PUT", "streams/bad", json("{'type': 'close'}")), 400, "/updates");
        assertProblem(service.call("PUT", "streams/bad", json("{'points': 5")), 400, "cut off");
        assertProblem(service.call("PUT", "streams/bad", BodyPublishers.noBody()), 400, "empty");
        assertProblem(service.get("streams/bad"), 404, "send it a spec");
        for (String route : List.of("a%20b", "a%2Fb/trajectory", "%C3%A9/source", "x".repeat(129) + "/live")) {
            assertProblem(service.get("streams/" + route), 400, "is no stream id");
        }
        assertProblem(service.get("streams/a/source?width=0"), 400, "a whole number from 1");
        assertProblem(service.get("streams/a/live?encoding=xml"), 400, "json, protobuf");
        assertProblem(service.get("streams/a/live"), 400, "is a WebSocket");
        for (String route : List.of("nowhere", "streams/a/b", "q/swagger-ui")) {
            assertProblem(service.get(route, "Accept", "text/html"), 404, "/q/openapi");
        }
        assertProblem(service.call("POST", "streams/a", json("{}")), 405, "takes no POST");
        assertProblem(service.get("streams/a/updates"), 405, "takes no GET");
    }

    @Test
    void thePagesOfOtherSitesCanChangeNothingAndWatchNothing() throws Exception {
        URI page = URI.create(service.page());
        for (String origin : List.of("https://other.example", "http://127.0.0.1:1", "null")) {
            assertProblem(
                    service.call("POST", "streams/own/updates", json(FEW), "Origin", origin), 403, "--allow-host");
            assertThatThrownBy(() -> new WebSocketTestClient(service, "own", "", "Origin", origin))
                    .hasCauseInstanceOf(WebSocketHandshakeException.class);
        }
        for (String origin : List.of("http://" + page.getAuthority(), "https://maps.example")) {
            accepted(service.call("PUT", "streams/own", json(FEW), "Origin", origin));
            new WebSocketTestClient(service, "own", "", "Origin", origin).close();
        }
        for (String pair : List.of("other.example 403", "localhost:9000 200", "[::1] 200", "maps.example 200")) {
            try (Socket socket = new Socket(page.getHost(), page.getPort())) {
                String[] words = pair.split(" ", -1);
                socket.getOutputStream()
                        .write(("GET /streams HTTP/1.1\r\nHost: " + words[0] + "\r\n\r\n").getBytes(UTF_8));
                assertThat(socket.getInputStream().readNBytes(12))
                        .asString()
                        .as(pair)
                        .endsWith(words[1]);
            }
        }
    }

    @Test
    void theSourceIsTheLastFrameOrTheDensity() throws Exception {
        client.sendJson("frame", FEW);
        client.send("frame", PnmCodec.writePgm(TestScenes.ramp(640, 480)));
        HttpResponse<byte[]> whole = source("frame");
        assertThat(whole.headers().allValues("Content-Type")).containsExactly("image/jpeg");
        String tag = whole.headers().firstValue("ETag").orElseThrow();
        assertThat(service.get("streams/frame/source", "If-None-Match", tag).statusCode())
                .isEqualTo(304);
        Picture small =
                ImageDecoder.read(service.get("streams/frame/source?width=40").body(), InputLimits.NONE);
        assertThat(List.of(small.width(), small.height())).containsExactly(40, 30);
        assertThat(small.rgb(30, 9) & 255).isCloseTo(TestScenes.ramp(40, 30).rgb(30, 9) & 255, within(2));

        client.sendJson("grid", FEW);
        client.sendJson("grid", "{'type': 'grid', 'width': 3, 'height': 1, 'values': [0, 10, 2]}");
        Picture grid = ImageDecoder.read(source("grid").body(), InputLimits.NONE);
        assertThat(List.of(grid.rgb(0, 0), grid.rgb(1, 0), grid.rgb(2, 0))).containsExactly(0xFFFFFF, 0, 0xCCCCCC);
    }

    @Test
    void aPatrolsSourceIsBlackWhereItsIncidentsAre() throws Exception {
        SmallPatrol.start(client, "map");
        HttpResponse<byte[]> response = source("map");

        Picture map = ImageDecoder.read(response.body(), InputLimits.NONE);
        double[] box = Arrays.stream(response.headers()
                        .firstValue("Meander-Extent")
                        .orElseThrow()
                        .split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (double[] place : new double[][] {{8.006, 46.995, 0}, {7.998, 47.008, 0}, {7.994, 46.995, 255}}) {
            int column = (int) ((place[0] - box[0]) / (box[2] - box[0]) * map.width());
            int row = (int) ((box[3] - place[1]) / (box[3] - box[1]) * map.height());
            assertThat(map.rgb(column, row) & 255).isCloseTo((int) place[2], within(8));
        }
    }

    @Nested
    class Sockets extends SocketCases {
        Sockets() {
            super(ApiIT.service, ApiIT.client);
        }
    }

    /** {@code OpenApiTest} checks that every route is described. This checks that every described route exists. */
    @Test
    void everyRouteThatIsDescribedAnswersAsDescribed() throws Exception {
        JsonNode api =
                KafkaTestClient.parse(service.get("q/openapi?format=json").body());
        Map<String, String> values = Map.of("id", "described", "extension", "svg", "name", "meander.proto");
        client.sendJson("described", FEW);
        client.send("described", TestScenes.frame(0));
        source("described");

        assertThat(api.get("paths").size()).isGreaterThan(10);
        for (String method : List.of("get", "put", "post", "delete")) {
            for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
                if (path.getValue().has(method) && !path.getKey().endsWith("}/live")) {
                    String route = StringSubstitutor.replace(path.getKey().substring(1), values, "{", "}");
                    var answer = service.call(
                            method.toUpperCase(Locale.ROOT),
                            route,
                            method.startsWith("p") ? json(FEW) : BodyPublishers.noBody());
                    JsonNode described = path.getValue().at("/" + method + "/responses/" + answer.statusCode());
                    described = described.has("$ref")
                            ? api.at(described.get("$ref").asText().substring(1))
                            : described;
                    assertThat(answer.statusCode()).as(route).isIn(200, 202);
                    assertThat(described.get("content").fieldNames())
                            .toIterable()
                            .contains(answer.headers()
                                    .firstValue("Content-Type")
                                    .orElseThrow()
                                    .split(";", -1)[0]);
                }
            }
        }
        for (String reference : api.findValuesAsText("$ref")) {
            assertThat(
                            reference.startsWith("#")
                                    ? api.at(reference.substring(1))
                                    : KafkaTestClient.parse(service.get(URI.create("q/openapi")
                                                            .resolve(reference)
                                                            .toString())
                                                    .body())
                                            .path("properties"))
                    .as(reference)
                    .isNotEmpty();
        }
    }

    @Test
    void metricsNameRoutesAndNoStreams() throws Exception {
        for (String route : List.of("", "/trajectory.svg", "/live", "/other")) {
            service.get("streams/secret" + route);
        }
        service.call("secret", "streams", json("{}"));
        service.call("PUT", "streams/secret", json("{}"), "Origin", "null");
        try (WebSocketTestClient live = new WebSocketTestClient(service, "secret", "?notices=true")) {
            live.send(FEW).next("spec");
        }

        assertThat(service.get("q/metrics").body())
                .asString()
                .contains("jvm_memory_used_bytes", "http_server_requests_seconds", "/streams/{id}")
                .doesNotContain("secret");
    }
}
