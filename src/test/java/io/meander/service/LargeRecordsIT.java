package io.meander.service;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.ThrottlingProxy;
import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.testing.FreePorts;
import io.meander.testing.TestScenes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A service with 512 MB gets records that are large for its heap, its topics or its link to the broker. It must keep
 * running.
 */
class LargeRecordsIT {
    private static final String SMALL = "{'type': 'spec', 'shape': 'dots', 'points': 64, 'backlog': 'all'}";
    private static final int MEGABYTE = 1_000_000;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static ThrottlingProxy link;
    private static String bootstrap;
    private static JarProcess service;
    private static KafkaTestClient client;
    private static KafkaProducer<String, byte[]> zstd;
    private static int livenessChecks;

    @BeforeAll
    static void start() throws Exception {
        int[] ports = FreePorts.several(3);
        bootstrap = "127.0.0.1:" + ports[0];
        link = new ThrottlingProxy(ports[2]);
        String direct = "PLAINTEXT://" + bootstrap;
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"),
                ports[0],
                ports[1],
                -1,
                Map.of(
                        "listeners",
                        direct + ",CONTROLLER://127.0.0.1:" + ports[1] + ",LINK://127.0.0.1:" + ports[2],
                        "advertised.listeners",
                        direct + ",LINK://127.0.0.1:" + link.port(),
                        "listener.security.protocol.map",
                        "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,LINK:PLAINTEXT"));
        String flags = "serve --port 0 --partitions 2 --max-record-bytes 100000000 --log-level error"
                + " --transaction-seconds 3" + " --bootstrap 127.0.0.1:" + link.port();
        service = JarProcess.startWithJava(folder, List.of("-Xmx512m", "-XX:+UseG1GC"), flags.split(" "))
                .awaitReady();
        client = new KafkaTestClient(bootstrap);
        client.sendJson("pulse", SMALL);
        zstd = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        bootstrap,
                        "compression.type",
                        "zstd",
                        "transactional.id",
                        "camera",
                        "max.request.size",
                        700 * MEGABYTE,
                        "buffer.memory",
                        700 * MEGABYTE),
                new StringSerializer(),
                new ByteArraySerializer());
        zstd.initTransactions();
    }

    @AfterEach
    void assertStillServing() throws Exception {
        link.setRate(Long.MAX_VALUE);
        client.send("pulse", TestScenes.frame(livenessChecks));
        client.awaitTrajectories("pulse", ++livenessChecks);
        assertThat(service.get("q/health/live").statusCode())
                .as(service.errors())
                .isEqualTo(200);
    }

    @AfterAll
    static void stop() throws Exception {
        zstd.close();
        client.close();
        service.kill();
        link.close();
        broker.close();
    }

    /** A grey PPM. */
    private static byte[] frame(int width, int height) {
        byte[] header = ("P6 " + width + " " + height + " 255\n").getBytes(US_ASCII);
        byte[] frame = Arrays.copyOf(header, header.length + 3 * width * height);
        Arrays.fill(frame, header.length, frame.length, (byte) 128);
        return frame;
    }

    /** A tiny picture in a file of that size. */
    private static byte[] padded(int bytes) {
        byte[] rest = "\n2 2 255\n0 100 200 50\n".getBytes(US_ASCII);
        byte[] frame = new byte[bytes];
        Arrays.fill(frame, (byte) ' ');
        frame[0] = 'P';
        frame[1] = '2';
        System.arraycopy(rest, 0, frame, 2, rest.length);
        return frame;
    }

    /**
     * Sends compressed records in one transaction, so that they become visible at once. Returns the last one's
     * position.
     */
    private static RecordMetadata sendAtOnce(String stream, List<byte[]> values) throws Exception {
        zstd.beginTransaction();
        var sent = values.stream()
                .map(value -> zstd.send(new ProducerRecord<>(KafkaTestClient.UPDATES, stream, value)))
                .toList();
        zstd.commitTransaction();
        return sent.get(sent.size() - 1).get();
    }

    @Test
    void compressedFramesThatUnpackToMoreThanTheHeapAreAllFittedOrSkipped() throws Exception {
        byte[] frame = frame(1920, 1080);
        client.sendJson("burst", "{'type': 'spec', 'shape': 'dots', 'points': 64}");
        int logged = service.errors().length();

        RecordMetadata last =
                sendAtOnce("burst", Stream.generate(() -> frame).limit(130).toList());

        assertThat(client.trajectoriesUpTo("burst", last).stream()
                        .mapToInt(trajectory -> 1 + trajectory.get("skipped").intValue())
                        .sum())
                .isEqualTo(130);
        assertThat(client.rejections("burst", 0)).isEmpty();
        assertThat(service.errors().substring(logged)).isEmpty();
    }

    /**
     * The first size fits in the heap twice, the second once, and the third not at all, so that even its key is
     * unreadable.
     */
    @ParameterizedTest
    @ValueSource(ints = {70, 280, 600})
    void aRecordThatUnpacksPastTheLimitIsRejectedAndNoneBesideItIsLost(int megabytes) throws Exception {
        String stream = "packed" + megabytes;
        client.sendJson(stream, SMALL);

        RecordMetadata last =
                sendAtOnce(stream, List.of(TestScenes.frame(0), padded(megabytes * MEGABYTE), TestScenes.frame(1)));

        assertThat(client.trajectoriesUpTo(stream, last)).hasSize(2);
        JsonNode rejection = Stream.of(stream, null)
                .flatMap(key -> client.rejections(key, 0).stream())
                .filter(each -> isOf(each, last.partition(), last.offset() - 1))
                .findFirst()
                .orElseThrow();
        assertThat(rejection.get("code").asText()).isEqualTo("too-large");
        assertThat(rejection.get("reason").asText()).contains("-Xmx");
    }

    /** The poll fails only after the consumer has moved past the record. */
    @Test
    void aRecordWhoseHeaderFillsTheHeapIsNotLost() throws Exception {
        client.sendJson("noted", SMALL);
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(KafkaTestClient.UPDATES, "noted", TestScenes.frame(0));
        record.headers().add("note", new byte[270 * MEGABYTE]);
        zstd.beginTransaction();
        RecordMetadata sent = zstd.send(record).get();
        zstd.commitTransaction();

        int fitted = client.trajectoriesUpTo("noted", client.send("noted", TestScenes.frame(1)))
                .size();

        long rejected = client.rejections(null, 0).stream()
                .filter(rejection -> isOf(rejection, sent.partition(), sent.offset()))
                .count();
        assertThat(fitted + rejected).isEqualTo(2);
    }

    private static boolean isOf(JsonNode result, int partition, long offset) {
        return result.at("/source/partition").intValue() == partition
                && result.at("/source/offset").longValue() == offset;
    }

    @Test
    void theLargestUpdateThatTheHeapAdmitsIsFitted() throws Exception {
        assertThat(service.errors()).contains("the heap holds updates of 33554432 bytes");
        client.sendJson("largest", SMALL);

        RecordMetadata last = sendAtOnce("largest", List.of(padded(32 << 20), padded(32 << 20)));

        assertThat(client.trajectoriesUpTo("largest", last)).hasSize(2);
    }

    @Test
    void newTopicsTakeTheLargestUpdateInOneSegment() throws Exception {
        for (String topic : List.of("meander.updates", "meander.state")) {
            assertThat(Long.parseLong(client.setting(topic, "segment.bytes"))).isGreaterThan(100 * MEGABYTE);
        }
    }

    @Test
    void overASlowLinkBatchesShrinkAndOnlyWhatCanNeverBeWrittenIsRejected() throws Exception {
        List<String> streams =
                Stream.iterate(0, k -> k + 1).limit(6).map(k -> "slow" + k).toList();
        for (String stream : streams) {
            client.sendJson(stream, SMALL);
        }
        client.sendJson("hopeless", SMALL);
        link.setRate(MEGABYTE / 2);

        client.send("hopeless", frame(1920, 1080));
        for (String stream : streams) {
            client.send(stream, frame(350, 300));
        }

        streams.forEach(stream -> client.awaitTrajectories(stream, 1));
        assertThat(client.rejections("hopeless", 1))
                .singleElement()
                .matches(rejection -> rejection.get("reason").asText().contains("--transaction-seconds"));
        client.send("hopeless", TestScenes.frame(0));
        assertThat(client.trajectories("hopeless", 1).get(0).get("revision").intValue())
                .isOne();
    }

    @Test
    void aTransactionThatIsLateBecauseOfAnOutageCostsNoUpdate() throws Exception {
        client.sendJson("patient", SMALL);
        client.send("patient", TestScenes.frame(0));
        client.awaitTrajectories("patient", 1);
        double failed = service.metric("meander_failed_transactions_total");
        link.setRate(MEGABYTE / 2);
        client.send("patient", frame(1000, 1000));
        await().atMost(JarProcess.TIMEOUT).until(() -> link.hasCarried(MEGABYTE / 4));

        link.setRate(0);
        // If the offsets wait behind the record, the broker has begun no transaction, and the producer waits for 10 s.
        TimeUnit.SECONDS.sleep(12);
        link.setRate(Long.MAX_VALUE);

        client.awaitTrajectories("patient", 2);
        assertThat(client.rejections("patient", 0)).isEmpty();
        assertThat(service.metric("meander_failed_transactions_total")).isGreaterThan(failed);
    }

    @Test
    void aRecordThatTheBrokerRefusesCostsItsOwnUpdateAlone() throws Exception {
        client.sendJson("refused", SMALL);
        client.sendJson("beside", SMALL);
        String limit = client.configure("meander.state", "max.message.bytes", "500000");

        try {
            for (int k = 0; k < 3; k++) {
                client.send("refused", frame(k == 1 ? 1000 : 200, 200));
                client.send("beside", frame(300, 200));
                client.awaitTrajectories("beside", k + 1);
                client.rejections("refused", k == 1 ? 1 : 0);
            }
            assertThat(client.trajectories("refused", 2))
                    .extracting(each -> each.get("revision").intValue())
                    .containsExactly(1, 2);
            assertThat(client.rejections("refused", 1))
                    .singleElement()
                    .matches(rejection -> rejection.get("reason").asText().contains("the broker has refused"));
        } finally {
            client.configure("meander.state", "max.message.bytes", limit);
        }
    }

    @Test
    void topicsWithKafkasDefaultsEndTheServiceWithTheSettingToChange() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            admin.createTopics(Stream.of("updates", "trajectories", "rejected", "state", "catalogue")
                            .map(name -> new NewTopic("made." + name, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
        }

        try (JarProcess refused =
                JarProcess.start(folder, "serve", "--port", "0", "--bootstrap", bootstrap, "--prefix", "made")) {
            assertThat(refused.exitCode()).isOne();
            assertThat(refused.errors())
                    .contains("made.state has cleanup.policy=delete", "made.catalogue", "set cleanup.policy=compact");
        }
    }
}
