package io.meander.service.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.Picture;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The wall-clock time of {@code render} as a process, and the quality of its drawing. */
record TimedRender(double seconds, double decibels) {
    /** The time is the median of the rounds. */
    static TimedRender of(Path folder, Path image, String flags, int rounds) throws Exception {
        String[] args = Stream.concat(
                        Stream.of("render", image.toString(), "-o", "out.json"), Stream.of(flags.split(" ")))
                .toArray(String[]::new);
        double[] seconds = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            try (JarProcess render = JarProcess.startWithHeap(folder, "1g", args)) {
                long began = System.nanoTime();
                assertThat(render.exitCode()).as(render.errors()).isZero();
                seconds[round] = (System.nanoTime() - began) / 1e9;
            }
        }
        MeasuredDrawing drawing =
                MeasuredDrawing.of(KafkaTestClient.parse(Files.readAllBytes(folder.resolve("out.json"))));
        Picture picture = TestData.picture(Files.readAllBytes(image));
        return new TimedRender(
                MeasuredDrawing.median(seconds),
                drawing.assertAdmissible().quality(flags.contains("light") ? picture.lightness() : picture.darkness()));
    }
}
