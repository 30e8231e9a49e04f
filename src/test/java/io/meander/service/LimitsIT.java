package io.meander.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.jdi.ThreadReference;
import io.meander.format.image.PnmCodec;
import io.meander.service.harness.FaultInjector;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.LoadGenerator;
import io.meander.testing.ImageBytes;
import io.meander.testing.TestScenes;
import java.awt.image.BufferedImage;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A service with 512 MB, its broker included, is given work beyond its limits. It must reject that and keep running.
 */
class LimitsIT {
    private static final int PARTITIONS = 2;
    private static final String SMALL = "{'type': 'spec', 'points': 100, 'backlog': 'all'}";

    private static FaultInjector injector;
    private static JarProcess service;
    private static KafkaTestClient client;
    private static int livenessChecks;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        injector = new FaultInjector();
        String flags = "serve --port 0 --kafka-port 0 --partitions 2 --retention-hours 5 --max-solve-seconds 6"
                + " --stall-seconds 2 --stream-memory 1000000";
        service = JarProcess.startWithJava(folder, List.of("-Xmx512m", injector.option()), flags.split(" "))
                .awaitReady();
        client = new KafkaTestClient(service.bootstrap());
        client.sendJson("pulse", SMALL);
    }

    @AfterEach
    void assertStillServing() throws Exception {
        client.send("pulse", TestScenes.frame(livenessChecks));
        client.awaitTrajectories("pulse", ++livenessChecks);
        service.awaitProbe("live", 200, "UP");
        assertThat(service.errors()).doesNotContain("Java heap space");
    }

    @AfterAll
    static void stop() throws Exception {
        client.close();
        service.kill();
    }

    static Stream<Arguments> excesses() throws Exception {
        return Stream.of(
                Arguments.of("pixels", "too-large", "--max-pixels", blank(8001, 8000)),
                Arguments.of("memory", "too-large", "MiB of memory", blank(8000, 8000)),
                Arguments.of("points", "too-large", "--max-points", json("{'type': 'spec', 'points': 262145}")),
                Arguments.of(
                        "events",
                        "too-large",
                        "--max-events",
                        json("{'type': 'events', 'events': [" + "{'x': 1, 'y': 1},".repeat(900_000) + "{}]}")),
                Arguments.of(
                        "tree",
                        "too-large",
                        "MiB of memory",
                        json("{'type': 'spec', 'pins': [" + "{},".repeat(5_000_000) + "{}]}")),
                Arguments.of("nesting", "too-large", "64", json("{'a': " + "[".repeat(65) + "]".repeat(65) + "}")),
                Arguments.of("depth", "too-large", "64", json("{'a': " + "[".repeat(1_000_000))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void excesses(String stream, String code, String words, byte[] update) throws Exception {
        client.send(stream, update);

        assertRejected(stream, code, words);
    }

    @Test
    void aBodyPastTheLimitIsRefused() throws Exception {
        assertThat(service.call("POST", "streams/body/updates", BodyPublishers.ofByteArray(new byte[(16 << 20) + 1]))
                        .statusCode())
                .isEqualTo(413);
    }

    @Test
    void framesThatTheBudgetJustAdmitsAreFittedInTurn() throws Exception {
        byte[] frame = PnmCodec.writePgm(TestScenes.spot(2200, 2200, 0));
        List<String> streams = List.of("large1", "large2", "large3");
        for (String stream : streams) {
            client.sendJson(stream, SMALL);
            client.send(stream, frame);
        }

        for (String stream : streams) {
            assertThat(client.trajectories(stream, 1).get(0).get("width").intValue())
                    .isEqualTo(2200);
        }
    }

    @ParameterizedTest
    @CsvSource({"IllegalStateException, internal, a bug", "OutOfMemoryError, too-large, not enough memory"})
    void aSolverThatThrowsCostsOneUpdate(String failure, String code, String words) throws Exception {
        client.sendJson(failure, SMALL);
        injector.trapNextFit();
        client.send(failure, TestScenes.frame(0));
        client.send(failure, TestScenes.frame(1));

        injector.throwInFit("java.lang." + failure);

        assertRejected(failure, code, words);
        assertThat(client.trajectories(failure, 1).get(0).get("revision").intValue())
                .isOne();
    }

    /**
     * The hung stream's backlog exceeds what may wait in memory, and the other stream's updates come after all of it.
     */
    @Test
    void aFitThatHangsHoldsUpNoOtherStreamAndIsGivenUp() throws Exception {
        String heavy = LoadGenerator.idIn("heavy", 0, PARTITIONS);
        String light = LoadGenerator.idIn("light", 0, PARTITIONS);
        byte[] frame = PnmCodec.writePgm(TestScenes.spot(400, 300, 0));
        int backlog = 300;
        client.sendJson(heavy, SMALL);
        injector.trapNextFit();
        client.send(heavy, frame);
        ThreadReference solver = injector.trapped();
        client.sendAll(heavy, frame, backlog - 1);

        client.sendJson(light, SMALL);
        client.send(light, TestScenes.frame(0));
        client.awaitTrajectories(light, 1);
        assertThat(client.rejections(heavy, 0)).isEmpty();
        assertThat(service.metric("meander_waiting_updates")).isGreaterThanOrEqualTo(backlog);
        assertThat(service.metric("meander_busy_ratio")).isPositive();

        client.sendJson(heavy, "{'type': 'spec', 'points': 101}");
        client.send(heavy, frame);
        client.awaitTrajectories(heavy, 1);
        assertThat(client.rejections(heavy, 1))
                .isNotEmpty()
                .allMatch(rejection -> rejection.get("code").asText().equals("timeout"));
        service.awaitProbe("live", 503, "does not stop");
        solver.resume();
    }

    /** The first heavy stream holds nearly all memory for fits until the end, and the other heavy ones wait for it. */
    @Test
    void heavyStreamsHoldUpNeitherALargeFrameOfFewDotsNorATinyOne() throws Exception {
        List<String> heavy = List.of("dense1", "dense2", "dense3", "dense4", "dense5");
        injector.trapNextFit();
        for (String stream : heavy) {
            client.sendJson(stream, "{'type': 'spec', 'shape': 'dots', 'points': 40000}");
            client.send(stream, PnmCodec.writePgm(TestScenes.flat(2200, 2200, 1)));
        }
        ThreadReference solver = injector.trapped();

        client.sendJson("hd", "{'type': 'spec', 'shape': 'dots', 'points': 64}");
        client.send("hd", PnmCodec.writePgm(TestScenes.spot(1920, 1080, 0)));
        client.sendJson("tiny", SMALL);
        client.send("tiny", TestScenes.frame(0));

        client.awaitTrajectories("hd", 1);
        client.awaitTrajectories("tiny", 1);
        solver.resume();
        heavy.forEach(stream -> client.rejections(stream, 1));
    }

    @Test
    void aConsumerThatHangsFailsBothProbes() throws Exception {
        ThreadReference consumer = injector.thread("smallrye-kafka-consumer-thread");
        consumer.suspend();

        service.awaitProbe("live", 503, "the consumer");
        service.awaitProbe("ready", 503, "the consumer");
        consumer.resume();
    }

    @Test
    void aPublisherThatKafkaRefusesFailsTheProbesAndLosesNothing() throws Exception {
        client.sendJson("refused", SMALL);
        String limit = client.configure("meander.trajectories", "max.message.bytes", "500");
        client.send("refused", TestScenes.frame(0));

        service.awaitProbe("live", 503, "no transaction");
        assertThat(service.metric("meander_failed_transactions_total")).isPositive();
        client.configure("meander.trajectories", "max.message.bytes", limit);
        assertThat(client.trajectories("refused", 1)).hasSize(1);
    }

    @Test
    void streamsPastTheBudgetAreDroppedFromMemoryAndGoOnWarm() throws Exception {
        int streams = 60;
        double restores = service.metric("meander_restores_total");
        double published = service.metric("meander_trajectories_total");
        for (int time = 0; time < 2; time++) {
            for (int k = 0; k < streams; k++) {
                if (time == 0) {
                    client.sendJson("idle" + k, SMALL);
                }
                client.send("idle" + k, TestScenes.frame(time));
            }
            client.awaitTrajectories("idle" + (streams - 1), time + 1);
        }

        for (int k = 0; k < streams; k++) {
            JsonNode last = client.trajectories("idle" + k, 2).get(1);
            assertThat(last.get("start").asText()).isEqualTo("warm");
            if (k % 20 == 0) {
                await().untilAsserted(() -> assertThat(KafkaTestClient.parse(
                                service.get("streams/" + last.get("stream").asText() + "/trajectory")
                                        .body()))
                        .isEqualTo(last));
            }
        }
        assertThat(service.metric("meander_restores_total")).isGreaterThan(restores + streams / 4.0);
        assertThat(service.metric("meander_stream_memory_bytes")).isBetween(500_000.0, 1_000_000.0);
        assertThat(service.metric("meander_streams{state=\"idle\"")).isGreaterThan(streams / 4.0);
        await().until(() -> service.metric("meander_trajectories_total") == published + 2 * streams);
        assertThat(service.get("q/metrics").body()).asString().doesNotContain("idle0");
    }

    @Test
    void newTopicsHaveARetention() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", service.bootstrap()))) {
            for (String topic : List.of("updates", "trajectories", "rejected")) {
                ConfigResource name = new ConfigResource(ConfigResource.Type.TOPIC, "meander." + topic);
                Config config = admin.describeConfigs(List.of(name)).all().get().get(name);
                assertThat(config.get("retention.ms").value()).isEqualTo("18000000");
                assertThat(config.get("retention.bytes").value()).isEqualTo("4294967296");
            }
        }
    }

    private static void assertRejected(String stream, String code, String words) {
        JsonNode rejection = client.rejections(stream, 1).get(0);
        assertThat(rejection.get("reason").asText()).contains(words);
        assertThat(rejection.get("code").asText()).isEqualTo(code);
    }

    /** A blank image of many pixels that compresses to a few kilobytes. */
    private static byte[] blank(int width, int height) throws Exception {
        return ImageBytes.encode(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_BINARY), "png");
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }
}
