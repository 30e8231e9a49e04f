package io.meander.service.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.BenchmarkClips;
import io.meander.testing.CgalYardstick;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Frames through the packaged jar and its broker, at the defaults. The method is in docs/performance.md. */
class StreamBenchmark {
    private static final int WARM_UPS = 2;
    private static final int ROUNDS = 5;

    @TempDir
    static Path folder;

    private static JarProcess service;

    @BeforeAll
    static void start() throws IOException {
        service = JarProcess.serve(folder);
        System.out.println(
                "| Input | Frames | ms a frame | Y a frame (range) | Median dB | Least dB | Median move, h | Cold starts |");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        service.close();
    }

    @ParameterizedTest
    @MethodSource("io.meander.testing.BenchmarkClips#names")
    void clip(String name) throws Exception {
        measure(name, BenchmarkClips.frames(name, folder));
    }

    private static void measure(String name, List<byte[]> frames) throws Exception {
        double[] millis = new double[ROUNDS];
        double[] units = new double[ROUNDS];
        try (KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            for (int round = -WARM_UPS; round < ROUNDS; round++) {
                double before = CgalYardstick.millis();
                double time = millisPerFrame(client, name + round, frames);
                if (round >= 0) {
                    millis[round] = time;
                    units[round] = time / ((before + CgalYardstick.millis()) / 2);
                }
            }
            List<JsonNode> messages = client.trajectories(name + 0, frames.size());
            assertThat(messages).hasSameSizeAs(frames);
            Arrays.sort(units);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.1f | %.1f (%.1f to %.1f) | %s |%n",
                    name,
                    frames.size(),
                    MeasuredDrawing.median(millis),
                    MeasuredDrawing.median(units),
                    units[0],
                    units[ROUNDS - 1],
                    quality(messages, frames));
        }
    }

    private static double millisPerFrame(KafkaTestClient client, String stream, List<byte[]> frames) throws Exception {
        client.sendJson(stream, "{'type': 'spec', 'backlog': 'all'}");
        long began = System.nanoTime();
        for (byte[] frame : frames) {
            client.send(stream, frame);
        }
        client.awaitTrajectories(stream, frames.size());
        return (System.nanoTime() - began) / 1e6 / frames.size();
    }

    private static String quality(List<JsonNode> messages, List<byte[]> frames) {
        List<MeasuredDrawing> drawings = messages.stream()
                .map(MeasuredDrawing::of)
                .map(MeasuredDrawing::assertAdmissible)
                .toList();
        double[] quality = IntStream.range(0, frames.size())
                .mapToDouble(i ->
                        drawings.get(i).quality(TestData.decode(frames.get(i)).darkness()))
                .sorted()
                .toArray();
        double[] moves = IntStream.range(1, frames.size())
                .mapToDouble(i -> drawings.get(i).medianMove(drawings.get(i - 1)))
                .toArray();
        long cold = messages.stream()
                .filter(message -> message.get("start").asText().equals("cold"))
                .count();
        return String.format(
                Locale.ROOT,
                "%.1f | %.1f | %.3f | %d",
                MeasuredDrawing.median(quality),
                quality[0],
                MeasuredDrawing.median(moves),
                cold);
    }
}
