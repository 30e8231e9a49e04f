package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.LoadGenerator;
import io.meander.service.harness.SampleStreams;
import io.meander.service.harness.WebSocketTestClient;
import io.meander.service.harness.WorkerCluster;
import io.meander.testing.TestScenes;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Scales one cluster from one worker to three and back under load, and injects every fault on the way. Its output must
 * equal that of an undisturbed run. The two durations that are checked follow from time-outs, not from the machine's
 * speed.
 */
class FaultsIT {
    private static final String STATE = "meander.state";

    @TempDir
    Path folder;

    private WorkerCluster cluster;

    @Test
    void nothingIsLostOrRepeated() throws Exception {
        try (WorkerCluster started = new WorkerCluster(folder, 200)) {
            cluster = started;
            String future = LoadGenerator.idIn("future", 2, LoadGenerator.PARTITIONS);
            cluster.client.send(new ProducerRecord<>(
                    STATE, future, ByteBuffer.allocate(64).putInt(99).array()));
            JarProcess first = cluster.addWorker().awaitReady();
            SampleStreams.open(cluster.client, first);
            Map<String, String> sights = SampleStreams.responsesOf(first);

            JarProcess second = cluster.addWorker();
            JarProcess third = cluster.addWorker();
            cluster.awaitSharing(first, second, third);
            assertThat(SampleStreams.responsesOf(third)).isEqualTo(sights);
            assertBothFollow(first, second);

            freezeAndThaw(second, first, third);
            fenceProducers();
            killAndRestartBroker(first, second, third);

            Duration afterKill = cluster.outageFrom(third::kill);
            Duration afterSignal = cluster.outageFrom(second::stop);
            System.out.printf("Outage after kill -9: %s; after SIGTERM: %s%n", afterKill, afterSignal);
            assertThat(afterKill).isLessThan(Duration.ofSeconds(20));
            assertThat(afterSignal).isLessThan(Duration.ofSeconds(5));
            cluster.awaitSharing(first);

            assertThat(SampleStreams.responsesOf(first)).isEqualTo(sights);
            assertStateIsRefusedAndKept(future, first);
            cluster.load.assertUndisturbed(cluster.client);
            assertThat(first.metric("meander_restores_total")).isPositive();

            cluster.broker.kill();
            first.stop();
        }
    }

    /**
     * Suspends a worker. Its open transaction keeps the others from restoring its partitions, but not from serving
     * their own.
     */
    private void freezeAndThaw(JarProcess frozen, JarProcess one, JarProcess other) throws Exception {
        Set<Integer> lost = frozen.partitions();
        assertThat(lost).hasSize(LoadGenerator.PARTITIONS / 3);
        frozen.signal("STOP");
        try (KafkaProducer<String, byte[]> blocker = new KafkaProducer<>(
                Map.of("bootstrap.servers", cluster.broker.bootstrap(), "transactional.id", "blocker"),
                new StringSerializer(),
                new ByteArraySerializer())) {
            blocker.initTransactions();
            blocker.beginTransaction();
            for (int partition : lost) {
                blocker.send(new ProducerRecord<>(STATE, partition, "blocker", null))
                        .get();
            }
            for (JarProcess heir : List.of(one, other)) {
                heir.awaitProbe("ready", 503, "being restored");
            }
            cluster.awaitFlow(IntStream.range(0, LoadGenerator.PARTITIONS)
                    .filter(partition -> !lost.contains(partition) && partition > 0)
                    .mapToObj(cluster.load.streams::get)
                    .toList());
            one.awaitProbe("ready", 503, "being restored");
            blocker.abortTransaction();
        }
        cluster.awaitSharing(one, other);
        cluster.awaitFlow();
        frozen.signal("CONT");
        cluster.awaitSharing(frozen, one, other);
    }

    /** Fences the workers' producers, as the broker does when a transaction times out. */
    private void fenceProducers() throws Exception {
        cluster.admin
                .fenceProducers(cluster.admin.listTransactions().all().get().stream()
                        .map(TransactionListing::transactionalId)
                        .toList())
                .all()
                .get();
        cluster.awaitFlow();
    }

    private void killAndRestartBroker(JarProcess... workers) throws Exception {
        cluster.broker.kill();
        for (JarProcess worker : workers) {
            worker.awaitProbe("ready", 503, "Kafka does not answer");
            assertThat(worker.get("q/health/live").statusCode()).isEqualTo(200);
        }
        cluster.broker.start();
        cluster.awaitSharing(workers);
    }

    private void assertStateIsRefusedAndKept(String stream, JarProcess worker) throws Exception {
        cluster.client.send(stream, TestScenes.frame(0));
        cluster.client.sendJson(stream, "{'type': 'spec'}");
        assertThat(cluster.client.rejections(stream, 2))
                .allMatch(rejection -> rejection.get("reason").asText().contains("format version 99"));
        assertThat(worker.get("streams/" + stream).body()).asString().contains("format version 99");
    }

    /** Queries both workers, whichever of them owns the stream. */
    private static void assertBothFollow(JarProcess first, JarProcess second) throws Exception {
        try (WebSocketTestClient one = new WebSocketTestClient(first, "both", "?notices=true");
                WebSocketTestClient other = new WebSocketTestClient(second, "both", "?notices=true")) {
            List<WebSocketTestClient> viewers = List.of(one, other);
            int points = 10;
            for (JarProcess instance : List.of(first, second)) {
                instance.call("PUT", "streams/both", BodyPublishers.ofString("{\"points\": " + ++points + "}"));
                assertThat(instance.get("streams/both").body()).asString().contains("\"points\":" + points);
                for (WebSocketTestClient viewer : viewers) {
                    assertThat(viewer.nextJson().get("points").asInt()).isEqualTo(points);
                }
            }
            for (int revision = 1; revision <= 4; revision++) {
                viewers.get(revision % 2).send(TestScenes.frame(revision));
                JsonNode message = one.nextJson();
                assertThat(message.get("revision").asInt()).isEqualTo(revision);
                assertThat(other.nextJson()).isEqualTo(message);
            }
            assertThat(one.send("{}").next("rejected")).isEqualTo(other.next("rejected"));
            assertThat(one.send("{'type': 'close'}").next("closed")).isEqualTo(other.next("closed"));
            assertThat(List.of(first, second))
                    .allSatisfy(
                            instance -> assertThat(instance.get("streams/both").statusCode())
                                    .isEqualTo(404));
        }
    }
}
