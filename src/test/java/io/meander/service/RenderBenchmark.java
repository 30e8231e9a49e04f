package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.Data;
import io.meander.testing.Drawing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single pictures, timed from the start of the process to its end. The method is in docs/performance.md. */
class RenderBenchmark {
    private static final int ROUNDS = 3;

    @TempDir
    Path folder;

    @BeforeAll
    static void printHeader() {
        System.out.println("| Input | Shape | Points | Seconds | dB |");
    }

    @ParameterizedTest
    @CsvSource({
        "camera.png, dots, 16384",
        "camera.png, curve, 8192",
        "astronaut.png, curve, 8192",
        "horse.png, dots, 8192"
    })
    void photo(String name, String shape, String points) throws Exception {
        String photo = Data.file("photos/" + name).toString();
        double[] seconds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            try (Jar render =
                    Jar.start(folder, "render", photo, "-o", "out.json", "--shape", shape, "--points", points)) {
                long began = System.nanoTime();
                assertThat(render.exitCode()).isZero();
                seconds[round] = (System.nanoTime() - began) / 1e9;
            }
        }
        Drawing drawing = Drawing.of(Client.parse(Files.readAllBytes(folder.resolve("out.json"))));
        double quality =
                drawing.assertAdmissible().quality(Data.image("photos/" + name).darkness());
        System.out.printf(
                Locale.ROOT, "| %s | %s | %s | %.1f | %.1f |%n", name, shape, points, Drawing.median(seconds), quality);
    }
}
