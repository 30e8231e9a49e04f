package io.meander.service.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.format.image.PnmCodec;
import io.meander.testing.TestScenes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;

/**
 * A steady load on every partition, in rounds: frames, events, patches of sensor layers, and now and then an update that
 * must be rejected. The first stream's records all go to the wrong partition. Each round is one revision of each stream.
 */
public final class LoadGenerator implements AutoCloseable {
    public static final int PARTITIONS = 6;

    private static final int BAD_EVERY = 7;
    private static final String PATCH =
            "{'type': 'grid', 'source': '%s', 'left': %s, 'top': %s, 'width': 1, 'height': 1, 'values': [%s]}";

    /** One for each partition, in their order. */
    public final List<String> streams = IntStream.range(0, PARTITIONS)
            .mapToObj(partition -> idIn("load", partition, PARTITIONS))
            .toList();

    private final long pauseMillis;
    private final KafkaProducer<String, byte[]> producer;
    private final FutureTask<Void> sender = new FutureTask<>(this::sendRounds);
    private volatile boolean isEnding;
    private volatile int rounds;

    LoadGenerator(String bootstrap, long pauseMillis) {
        this.pauseMillis = pauseMillis;
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrap, "max.in.flight.requests.per.connection", 1),
                new StringSerializer(),
                new ByteArraySerializer());
        new Thread(sender).start();
    }

    /** A stream id that begins with {@code name} and hashes to {@code partition}. */
    public static String idIn(String name, int partition, int partitions) {
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(number -> name + number)
                .filter(id -> Utils.toPositive(Utils.murmur2(id.getBytes(UTF_8))) % partitions == partition)
                .findFirst()
                .orElseThrow();
    }

    /** The number of rounds that have been sent, or are being sent. */
    public int rounds() {
        return rounds;
    }

    private Void sendRounds() throws InterruptedException {
        while (!isEnding) {
            for (int k = 0; k < PARTITIONS; k++) {
                for (byte[] update : updates(k, rounds)) {
                    producer.send(
                            new ProducerRecord<>(KafkaTestClient.UPDATES, Math.max(1, k), streams.get(k), update));
                }
            }
            rounds++;
            Thread.sleep(pauseMillis);
        }
        return null;
    }

    private static List<byte[]> updates(int stream, int round) {
        Random random = new Random(1000L * round + stream);
        List<byte[]> updates = new ArrayList<>();
        if (round == 0) {
            updates.add(json(
                    "{'type': 'spec', 'backlog': 'all', 'points': 120, 'width': 48, 'height': 36, 'halfLife': 50}"));
        }
        if (round % BAD_EVERY == 0) {
            updates.add(json("{'type': 'nonsense'}"));
        }
        updates.add(
                switch (stream % 3) {
                    case 0 -> PnmCodec.writePgm(TestScenes.spot(48, 36, Math.abs(round % 20 - 10)));
                    case 1 ->
                        json("{'type': 'events', 'events': [{'x': %s, 'y': %s, 'time': %s}]}"
                                .formatted(random.nextDouble(48), random.nextDouble(36), 1_700_000_000 + round));
                    default ->
                        json(PATCH.formatted(round % 3, random.nextInt(48), random.nextInt(36), random.nextDouble()));
                });
        return updates;
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    /** Ends the load, sends it all once more under new ids while nothing goes wrong, and compares the two. */
    public void assertUndisturbed(KafkaTestClient client) throws Exception {
        isEnding = true;
        sender.get();
        for (int round = 0; round < rounds; round++) {
            for (int k = 0; k < PARTITIONS; k++) {
                for (byte[] update : updates(k, round)) {
                    producer.send(new ProducerRecord<>(KafkaTestClient.UPDATES, "twin" + k, update));
                }
            }
        }
        for (int k = 0; k < PARTITIONS; k++) {
            List<JsonNode> undisturbed = client.trajectories("twin" + k, rounds);
            List<JsonNode> disturbed = client.trajectories(streams.get(k), rounds);
            assertThat(disturbed).hasSize(rounds);
            for (int round = 0; round < rounds; round++) {
                assertThat(disturbed.get(round).get("revision").intValue()).isEqualTo(round + 1);
                assertThat(result(disturbed.get(round))).as(streams.get(k)).isEqualTo(result(undisturbed.get(round)));
            }
            int bad = (rounds + BAD_EVERY - 1) / BAD_EVERY;
            assertThat(client.rejections(streams.get(k), bad)).hasSize(bad).doesNotHaveDuplicates();
        }
        assertThat(client.trajectories(streams.get(3), rounds))
                .as("a stream that moves goes on warm")
                .filteredOn(message -> message.get("start").asText().equals("cold"))
                .extracting(message -> message.get("revision").intValue())
                .containsExactly(1);
    }

    private static JsonNode result(JsonNode message) {
        return ((ObjectNode) message).without(List.of("stream", "source", "solveMillis"));
    }

    @Override
    public void close() {
        isEnding = true;
        producer.close(Duration.ZERO);
    }
}
