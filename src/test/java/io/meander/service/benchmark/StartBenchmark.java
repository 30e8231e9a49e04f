package io.meander.service.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.service.harness.JarProcess;
import io.meander.testing.MeasuredDrawing;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How long the commands take to start, as the median of five runs. */
class StartBenchmark {
    private static final int ROUNDS = 5;

    @TempDir
    Path folder;

    @Test
    void render() throws Exception {
        Path image = folder.resolve("black.png");
        ImageIO.write(new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_GRAY), "png", image.toFile());

        print(
                "`render` of 16 dots",
                TimedRender.of(folder, image, "--shape dots --points 16", ROUNDS)
                        .seconds());
    }

    @Test
    void serve() throws Exception {
        print("`serve` with a new broker, until it is ready", secondsToServe("-Xshare:auto", ROUNDS));
        secondsToServe("-XX:ArchiveClassesAtExit=meander.jsa", 1);
        print("The same with a class archive", secondsToServe("-XX:SharedArchiveFile=meander.jsa", ROUNDS));
    }

    private double secondsToServe(String option, int rounds) throws Exception {
        double[] seconds = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            String data = Files.createTempDirectory(folder, "data").toString();
            try (JarProcess service = JarProcess.startWithJava(
                    folder, List.of(option), "serve", "--port", "0", "--kafka-port", "0", "--data-dir", data)) {
                long began = System.nanoTime();
                assertThat(service.awaitReady().errors()).doesNotContain("ERROR");
                seconds[round] = (System.nanoTime() - began) / 1e9;
            }
        }
        return MeasuredDrawing.median(seconds);
    }

    private static void print(String command, double seconds) {
        System.out.printf(Locale.ROOT, "| %s | %.1f s |%n", command, seconds);
    }
}
