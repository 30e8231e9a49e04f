package io.meander.service.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A client that uses Meander through Kafka alone. It reads the output topics from their start. */
public final class KafkaTestClient implements AutoCloseable {
    public static final String UPDATES = "meander.updates";

    private static final String TRAJECTORIES = "meander.trajectories";
    private static final String REJECTED = "meander.rejected";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String bootstrap;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, List<byte[]>> received = new HashMap<>();

    public KafkaTestClient(String bootstrap) {
        this.bootstrap = bootstrap;
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrap, "max.request.size", 20 << 20, "linger.ms", 0),
                new StringSerializer(),
                new ByteArraySerializer());
        consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        bootstrap,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest"),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(Stream.of(TRAJECTORIES, REJECTED)
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
    }

    public static JsonNode parse(byte[] json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public RecordMetadata send(ProducerRecord<String, byte[]> record) throws InterruptedException, ExecutionException {
        return producer.send(record).get();
    }

    public RecordMetadata send(String stream, byte[] value) throws InterruptedException, ExecutionException {
        return send(new ProducerRecord<>(UPDATES, stream, value));
    }

    /** Sends the same value many times, without waiting in between. */
    public void sendAll(String stream, byte[] value, int times) {
        for (int k = 0; k < times; k++) {
            producer.send(new ProducerRecord<>(UPDATES, stream, value));
        }
        producer.flush();
    }

    public String setting(String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            return admin.describeConfigs(List.of(resource))
                    .all()
                    .get()
                    .get(resource)
                    .get(name)
                    .value();
        }
    }

    /** Changes a topic's setting, and returns its old value once the broker has the new one. */
    public String configure(String topic, String name, String value) throws Exception {
        String old = setting(topic, name);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            AlterConfigOp change = new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                    .all()
                    .get();
        }
        await().atMost(JarProcess.TIMEOUT).until(() -> setting(topic, name), value::equals);
        return old;
    }

    /** Single quotes stand for double ones. */
    public RecordMetadata sendJson(String stream, String json) throws InterruptedException, ExecutionException {
        return send(stream, json.replace('\'', '"').getBytes(UTF_8));
    }

    /** Waits until a stream has at least {@code count} trajectories, and parses none of them. */
    public void awaitTrajectories(String stream, int count) {
        pollUntil(() -> of(TRAJECTORIES, stream).size() >= count);
    }

    /** All trajectories of a stream so far, once there are at least {@code count}. */
    public List<JsonNode> trajectories(String stream, int count) {
        awaitTrajectories(stream, count);
        return of(TRAJECTORIES, stream).stream().map(KafkaTestClient::parse).toList();
    }

    /** All trajectories of a stream, once the one for {@code update} is there. */
    public List<JsonNode> trajectoriesUpTo(String stream, RecordMetadata update) {
        List<JsonNode> all = trajectories(stream, 1);
        while (all.get(all.size() - 1).at("/source/offset").longValue() < update.offset()) {
            all = trajectories(stream, all.size() + 1);
        }
        return all;
    }

    public List<JsonNode> rejections(String stream, int count) {
        pollUntil(() -> of(REJECTED, stream).size() >= count);
        return of(REJECTED, stream).stream().map(KafkaTestClient::parse).toList();
    }

    private List<byte[]> of(String topic, String stream) {
        return received.computeIfAbsent(topic + "/" + stream, key -> new ArrayList<>());
    }

    private void pollUntil(BooleanSupplier isDone) {
        Instant deadline = Instant.now().plus(JarProcess.TIMEOUT);
        while (!isDone.getAsBoolean()) {
            assertThat(Instant.now()).as("the records have come in time").isBefore(deadline);
            consumer.poll(Duration.ofMillis(100))
                    .forEach(record -> of(record.topic(), record.key()).add(record.value()));
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }
}
