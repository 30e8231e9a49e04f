package io.meander.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.format.image.PnmCodec;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.SmallPatrol;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar with its own broker, used from outside. Each test has its own streams. */
class ServiceIT {
    private static final String SMALL = "{'type': 'spec', 'points': 500, 'backlog': 'all'}";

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
        try (JarProcess ending = service) {
            client.close();
            assertThat(ending.errors().lines().skip(1)).allMatch(line -> line.contains("Rejected meander.updates-"));
        }
    }

    private static List<String> fields(List<JsonNode> messages, String pointer) {
        return messages.stream().map(message -> message.at(pointer).asText()).toList();
    }

    @Test
    void aFrameOnANewStreamIsFittedWithTheDefaults() throws Exception {
        RecordMetadata sent = client.send("new", PnmCodec.writePgm(TestScenes.spot(1600, 1200, 0)));

        JsonNode message = client.trajectories("new", 1).get(0);

        assertThat(message.toString()).startsWith("""
                        {"version":1,"stream":"new","revision":1,"source":{"partition":%d,"offset":%d,"timestamp":%d},\
                        "skipped":0,"start":"cold","shape":"curve","width":1600,"height":1200,"closed":false,\
                        """.formatted(sent.partition(), sent.offset(), sent.timestamp()));
        assertThat(MeasuredDrawing.of(message).assertAdmissible().x()).hasSize(8192);
    }

    @Test
    void manyStreamsEachGetWhatTheLibraryGives() throws Exception {
        for (int stream = 0; stream < 20; stream++) {
            client.sendJson("many" + stream, SMALL);
        }
        for (int time = 0; time < 6; time++) {
            for (int stream = 0; stream < 20; stream++) {
                client.send("many" + stream, TestScenes.frame(10 * stream + time));
            }
        }

        for (int stream = 0; stream < 20; stream++) {
            List<JsonNode> messages = client.trajectories("many" + stream, 6);
            assertThat(fields(messages, "/revision")).containsExactly("1", "2", "3", "4", "5", "6");
            Fitter fitter = new Fitter(Spec.builder().points(500).build());
            for (int time = 0; time < 6; time++) {
                MeasuredDrawing expected =
                        MeasuredDrawing.of(fitter.update(TestData.decode(TestScenes.frame(10 * stream + time))));
                assertThat(MeasuredDrawing.of(messages.get(time)).hasSamePoints(expected))
                        .isTrue();
            }
        }
    }

    @Test
    void underLatestEveryFrameIsFittedOrCountedAndTheLastIsFitted() throws Exception {
        client.sendJson("latest", "{'type': 'spec', 'points': 30000}");
        byte[] frame = TestScenes.frame(0);
        RecordMetadata last = null;
        for (int time = 0; time < 40; time++) {
            last = client.send("latest", frame);
        }

        List<JsonNode> messages = client.trajectoriesUpTo("latest", last);

        int skipped = messages.stream()
                .mapToInt(message -> message.get("skipped").intValue())
                .sum();
        assertThat(skipped).isPositive().isEqualTo(40 - messages.size());
    }

    @Test
    void unusableUpdatesAreRejectedAndTheStreamGoesOn() throws Exception {
        client.sendJson("mixed", SMALL);
        client.send("mixed", TestScenes.frame(0));
        List<String> offsets = new ArrayList<>();
        for (byte[] bad : List.of(
                new byte[0], Arrays.copyOf(TestScenes.frame(1), 50), "{\"type\":\"spec\",\"a\":1}".getBytes(UTF_8))) {
            offsets.add(Long.toString(client.send("mixed", bad).offset()));
        }
        client.send("mixed", TestScenes.frame(1));

        List<JsonNode> rejections = client.rejections("mixed", 3);
        assertThat(fields(rejections, "/code")).containsExactly("bad-update", "bad-image", "bad-spec");
        assertThat(fields(rejections, "/source/offset")).isEqualTo(offsets);
        assertThat(fields(client.trajectories("mixed", 2), "/start")).containsExactly("cold", "warm");
    }

    @Test
    void aMissingOrBadKeyIsRejectedAndCannotForgeALogLine() throws Exception {
        for (String key : new String[] {null, "", "a\nERROR b"}) {
            client.send(key, TestScenes.frame(0));

            assertThat(fields(client.rejections(key, 1), "/code")).containsExactly("bad-key");
        }
    }

    @Test
    void aClosedStreamIsGoneAndItsIdStartsAfresh() throws Exception {
        client.sendJson("closing", SMALL);
        client.send("closing", TestScenes.frame(0));
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/closing/trajectory").statusCode() == 200);

        client.send("closing", null);
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/closing/trajectory").statusCode() == 404);

        client.send("closing", TestScenes.frame(0));
        JsonNode fresh = client.trajectories("closing", 2).get(1);
        assertThat(fresh.get("revision").intValue()).isEqualTo(1);
        assertThat(fresh.get("x")).hasSize(8192);
    }

    /**
     * This happens when the spec comes from Java's producer and the frames from librdkafka's, which hashes keys
     * differently.
     */
    @Test
    void aStreamStaysOneWhicheverPartitionItsUpdatesAreSentTo() throws Exception {
        int other = (client.sendJson("split", SMALL).partition() + 1) % 12;
        List<String> offsets = new ArrayList<>();
        for (int time = 0; time < 3; time++) {
            var record = new ProducerRecord<>(KafkaTestClient.UPDATES, other, "split", TestScenes.frame(time));
            offsets.add(Long.toString(client.send(record).offset()));
        }

        List<JsonNode> messages = client.trajectories("split", 3);

        assertThat(fields(messages, "/source/offset")).isEqualTo(offsets);
        assertThat(fields(messages, "/source/partition")).containsOnly(Integer.toString(other));
        assertThat(messages.get(0).get("x")).hasSize(500);
    }

    @Test
    void sendPublishesItsSpecAndThenAFolder() throws Exception {
        Path frames = Files.createDirectory(folder.resolve("my frames"));
        for (int time = 0; time < 4; time++) {
            Files.write(frames.resolve(time + ".pgm"), TestScenes.frame(time));
        }

        String flags = "--stream sent --shape dots --points 300 --backlog all --bootstrap " + service.bootstrap();
        try (JarProcess send = JarProcess.start(folder, ("send,my frames," + flags.replace(' ', ',')).split(","))) {
            assertThat(send.exitCode()).isZero();
            assertThat(send.errors()).isEqualToIgnoringNewLines("Sent 4 frames to the stream sent");
        }

        assertThat(fields(client.trajectories("sent", 4), "/shape")).containsExactly("dots", "dots", "dots", "dots");
    }

    @Test
    void httpServesWhatKafkaHas() throws Exception {
        client.sendJson("web", SMALL);
        client.send("web", TestScenes.frame(0));
        JsonNode message = client.trajectories("web", 1).get(0);
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/web/trajectory").statusCode() == 200);

        var json = service.get("streams/web/trajectory");
        assertThat(KafkaTestClient.parse(json.body())).isEqualTo(message);
        String tag = json.headers().firstValue("ETag").orElseThrow();
        assertThat(service.get("streams/web/trajectory", "If-None-Match", tag).statusCode())
                .isEqualTo(304);
        assertThat(TestData.decode(service.get("streams/web/trajectory.png").body())
                        .width())
                .isEqualTo(160);
        assertThat(service.get("streams/web/trajectory.cells.svg").body())
                .asString()
                .contains("<polygon");
        assertThat(service.get("streams/web/trajectory.gcode").body())
                .asString()
                .contains("G21");
        assertThat(service.get("streams/web/trajectory.plt").body()).asString().startsWith("IN;");
        assertThat(KafkaTestClient.parse(service.get("streams").body()).findValuesAsText("stream"))
                .contains("web");

        assertThat(row("web").fieldNames())
                .toIterable()
                .containsExactly("stream", "revision", "shape", "points", "solveMillis");
        assertProblem("web/trajectory.pdf", 404, "there is no format");
        assertProblem("web/trajectory.gpx", 404, "is no patrol, so it has no .gpx; use one of .json");
    }

    @Test
    void httpServesAPatrolInItsOwnFormats() throws Exception {
        SmallPatrol.start(client, "guard");
        JsonNode message = client.trajectoriesUpTo("guard", SmallPatrol.reportOutsideArea(client, "guard")).stream()
                .reduce((earlier, later) -> later)
                .orElseThrow();
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> KafkaTestClient.parse(
                                service.get("streams/guard/trajectory").body())
                        .equals(message));

        assertThat(row("guard").get("points").asInt())
                .isEqualTo(message.get("x").size());
        assertThat(row("guard").at("/patrol/sorties").asInt()).isEqualTo(2);
        assertThat(row("guard").at("/patrol/warnings")).hasSize(1).isEqualTo(message.get("warnings"));
        for (String pair :
                List.of("geojson Feature", "gpx <trkpt", "kml <Placemark", "csv lon,lat", "svg sorties", "png PNG")) {
            String[] words = pair.split(" ", -1);
            assertThat(service.get("streams/guard/trajectory." + words[0]).body())
                    .asString()
                    .contains(words[1]);
        }

        var first = service.get("streams/guard/trajectory.plan?autopilot=ardupilot");
        assertThat(KafkaTestClient.parse(first.body())
                        .at("/mission/firmwareType")
                        .asInt())
                .isEqualTo(3);
        assertThat(first.headers().firstValue("Meander-Note").orElseThrow()).contains("way back");
        var second = service.get("streams/guard/trajectory.waypoints?sortie=2&maxItems=40");
        int items =
                Integer.parseInt(second.headers().firstValue("Meander-Items").orElseThrow());
        assertThat(items).isBetween(20, 40);
        assertThat(second.body()).asString().hasLineCount(items + 1).contains("\t3\t22\t");
        assertThat(second.headers()
                        .firstValue("Meander-Deviation")
                        .map(Double::valueOf)
                        .orElseThrow())
                .isPositive();
        assertThat(second.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("guard-2.waypoints");

        assertProblem("guard/trajectory.gcode", 404, "is a patrol, so it has no .gcode; use one of .json");
        assertProblem("guard/trajectory.plan?sortie=3", 404, "there is no sortie 3");
        assertProblem("guard/trajectory.plan?sortie=0", 400, "a whole number from 1");
        assertProblem("guard/trajectory.plan?sortie=2&maxItems=4", 400, "raise the item budget");
        assertProblem("guard/trajectory.plan?maxItems=70000", 400, "from 1 to 65535");
        assertProblem("guard/trajectory.plan?autopilot=dji", 400, "px4, ardupilot");
        assertProblem("guard/trajectory.gpx?sortie=1", 400, "holds the whole route");
    }

    private static JsonNode row(String stream) throws Exception {
        return KafkaTestClient.parse(service.get("streams").body())
                .valueStream()
                .filter(row -> row.get("stream").asText().equals(stream))
                .findFirst()
                .orElseThrow();
    }

    private static void assertProblem(String route, int status, String detail) throws Exception {
        var problem = service.get("streams/" + route);
        assertThat(problem.statusCode()).as(route).isEqualTo(status);
        assertThat(problem.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(KafkaTestClient.parse(problem.body()).get("detail").asText()).contains(detail);
    }

    @Test
    void aSecondServiceOnTheSameDataIsRefused() throws Exception {
        try (JarProcess second = JarProcess.start(folder, "serve", "--port", "0", "--kafka-port", "0")) {
            assertThat(second.exitCode()).isEqualTo(2);
            assertThat(second.errors()).hasLineCount(1).contains("another Meander is using");
        }
    }
}
