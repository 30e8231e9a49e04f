package io.meander.service.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meander.format.image.PnmCodec;
import io.meander.service.harness.BrokerProcess;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.CgalYardstick;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one worker with 512 MB can carry, at 640 × 480 and the default spec. The method is in docs/operations.md. */
class CapacityBenchmark {
    private static final int FRAMES = 100;
    private static final int ROUNDS = 5;
    private static final int SLOW_STREAMS = 200;
    private static final int SLOW_SECONDS = 10;
    private static final int MINUTES = 10;

    @TempDir
    Path folder;

    private BrokerProcess broker;
    private JarProcess worker;
    private KafkaTestClient client;
    private List<byte[]> frames;

    @BeforeEach
    void start() throws Exception {
        frames = System.getenv("MEANDER_TEST_DATA") == null
                ? IntStream.range(0, FRAMES)
                        .mapToObj(time -> PnmCodec.writePgm(TestScenes.spot(640, 480, time)))
                        .toList()
                : TestData.frames("video/pedestrians.mp4", FRAMES, folder);
        broker = new BrokerProcess(folder);
        worker = JarProcess.startWithHeap(folder, "512m", "serve", "--port", "0", "--bootstrap", broker.bootstrap())
                .awaitReady();
        client = new KafkaTestClient(broker.bootstrap());
    }

    @AfterEach
    void stop() throws Exception {
        client.close();
        worker.kill();
        broker.close();
    }

    /** Each frame is sent when the last one's trajectory is there, so each has a commit of its own, as a live one has. */
    @Test
    void costOfAStream() throws Exception {
        double[] millis = new double[ROUNDS];
        double[] units = new double[ROUNDS];
        for (int round = -2; round < ROUNDS; round++) {
            String stream = "live" + round;
            double before = CgalYardstick.millis();
            client.send(stream, frames.get(0));
            client.awaitTrajectories(stream, 1);
            Duration cpu = worker.cpu();
            for (int time = 1; time < FRAMES; time++) {
                client.send(stream, frames.get(time));
                client.awaitTrajectories(stream, time + 1);
            }
            int at = Math.max(0, round);
            millis[at] = worker.cpu().minus(cpu).toMillis() / (FRAMES - 1.0);
            units[at] = millis[at] / ((before + CgalYardstick.millis()) / 2);
        }
        double cost = MeasuredDrawing.median(millis);
        print(
                "A frame takes %.0f ms of a core (%.1f Y): %.0f a second",
                cost, MeasuredDrawing.median(units), 1000 / cost);
        for (String topic : List.of("updates", "trajectories", "state")) {
            print("A record of %s has %.0f kB", topic, recordBytes("meander." + topic) / 1e3);
        }

        double empty = worker.liveHeap();
        double estimate = worker.metric("meander_stream_memory_bytes");
        int streams = 60;
        for (int k = 0; k < streams; k++) {
            client.send("kept" + k, frames.get(0));
            awaitPublished((ROUNDS + 2) * FRAMES + k + 1);
        }
        assertThat(worker.metric("meander_streams{state=\"idle\"")).isZero();
        print(
                "The heap holds %.0f MB, and %.2f MB more for each stream, which the budget counts as %.2f MB",
                empty / 1e6,
                (worker.liveHeap() - empty) / streams / 1e6,
                (worker.metric("meander_stream_memory_bytes") - estimate) / streams / 1e6);
    }

    @Test
    void manySlowStreams() throws Exception {
        System.out.println("| Minute | Live heap, MB | Process, MB | Trajectories | Skipped | Streams in memory |");
        long began = System.nanoTime();
        int perMinute = SLOW_STREAMS * 60 / SLOW_SECONDS;
        for (int k = 0; k < MINUTES * perMinute; k++) {
            TimeUnit.NANOSECONDS.sleep(began + k * TimeUnit.MINUTES.toNanos(1) / perMinute - System.nanoTime());
            client.send("slow" + k % SLOW_STREAMS, frames.get(k / SLOW_STREAMS));
            if ((k + 1) % perMinute == 0) {
                print(
                        "| %d | %.0f | %.0f | %.0f | %.0f | %.0f |",
                        (k + 1) / perMinute,
                        worker.liveHeap() / 1e6,
                        worker.residentBytes() / 1e6,
                        worker.metric("meander_trajectories_total"),
                        worker.metric("meander_skipped_total"),
                        worker.metric("meander_streams{state=\"resident\""));
            }
        }
        awaitPublished(MINUTES * perMinute);
        assertThat(worker.metric("meander_rejected_total")).isZero();
    }

    private void awaitPublished(int frameCount) {
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> worker.metric("meander_trajectories_total") + worker.metric("meander_skipped_total")
                        == frameCount);
    }

    /** The mean size of the first records that a consumer gets from {@code topic}. */
    private double recordBytes(String topic) {
        try (KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker.bootstrap(), "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            IntStream.Builder sizes = IntStream.builder();
            consumer.poll(JarProcess.TIMEOUT).forEach(record -> sizes.add(record.serializedValueSize()));
            return sizes.build().average().orElseThrow();
        }
    }

    private static void print(String format, Object... figures) {
        System.out.printf(Locale.ROOT, format + "%n", figures);
    }
}
