package io.meander.service.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.format.image.PnmCodec;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.CgalYardstick;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A live camera through the packaged jar and its broker, at the defaults. The method is in docs/performance.md. */
class DelayBenchmark {
    private static final int WARM_UPS = 2;
    private static final int ROUNDS = 5;
    private static final int FRAMES = 150;
    private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1) / 30;

    @TempDir
    static Path folder;

    private static JarProcess service;

    /** Delays are in milliseconds. */
    private record DelayRound(double median, double ninthDecile, double units, double skippedShare) {}

    @BeforeAll
    static void start() throws IOException {
        service = JarProcess.serve(folder);
        System.out.println("| Input | Median ms | Median Y (range) | Ninth decile, ms | Skipped |");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        service.close();
    }

    @Test
    void madeUpScene() throws Exception {
        measure(
                "drifting-spot",
                IntStream.range(0, FRAMES)
                        .mapToObj(time -> PnmCodec.writePgm(TestScenes.spot(640, 480, time)))
                        .toList());
    }

    @Test
    void fixedCamera() throws Exception {
        measure("pedestrians.mp4", TestData.frames("video/pedestrians.mp4", FRAMES, folder));
    }

    private static void measure(String name, List<byte[]> frames) throws Exception {
        List<DelayRound> rounds = new ArrayList<>();
        try (KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            for (int round = 0; round < WARM_UPS + ROUNDS; round++) {
                rounds.add(play(client, name + round, frames));
            }
        }
        List<DelayRound> timed = rounds.subList(WARM_UPS, rounds.size());
        double[] units = timed.stream().mapToDouble(DelayRound::units).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %.1f (%.1f to %.1f) | %.0f | %.0f%% |%n",
                name,
                median(timed, DelayRound::median),
                MeasuredDrawing.median(units),
                units[0],
                units[ROUNDS - 1],
                median(timed, DelayRound::ninthDecile),
                100 * median(timed, DelayRound::skippedShare));
    }

    private static double median(List<DelayRound> rounds, ToDoubleFunction<DelayRound> figure) {
        return MeasuredDrawing.median(rounds.stream().mapToDouble(figure).toArray());
    }

    private static DelayRound play(KafkaTestClient client, String stream, List<byte[]> frames) throws Exception {
        double before = CgalYardstick.millis();
        long began = System.nanoTime();
        FutureTask<Map<Long, Long>> camera = new FutureTask<>(() -> sendPaced(client, stream, frames, began));
        new Thread(camera).start();
        List<Long> received = new ArrayList<>();
        while (System.nanoTime() < began + (frames.size() - 1) * PERIOD_NANOS) { // so one more is sure to come
            client.awaitTrajectories(stream, received.size() + 1);
            received.add(System.nanoTime());
        }
        Map<Long, Long> sentByOffset = camera.get();

        List<JsonNode> messages = client.trajectories(stream, received.size()).subList(0, received.size());
        double[] delays = new double[messages.size()];
        Arrays.setAll(
                delays,
                i -> (received.get(i)
                                - sentByOffset.get(
                                        messages.get(i).at("/source/offset").longValue()))
                        / 1e6);
        Arrays.sort(delays);
        assertThat(delays[0]).isPositive();
        double skipped = messages.stream()
                .mapToInt(message -> message.get("skipped").intValue())
                .sum();
        return new DelayRound(
                MeasuredDrawing.median(delays),
                delays[delays.length * 9 / 10],
                MeasuredDrawing.median(delays) / ((before + CgalYardstick.millis()) / 2),
                skipped / (skipped + messages.size()));
    }

    /** Sends each frame at its time, and returns when that was, by offset. */
    private static Map<Long, Long> sendPaced(KafkaTestClient client, String stream, List<byte[]> frames, long began)
            throws Exception {
        Map<Long, Long> sent = new HashMap<>();
        for (int i = 0; i < frames.size(); i++) {
            TimeUnit.NANOSECONDS.sleep(began + i * PERIOD_NANOS - System.nanoTime());
            long now = System.nanoTime();
            sent.put(client.send(stream, frames.get(i)).offset(), now);
        }
        return sent;
    }
}
