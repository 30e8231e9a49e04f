package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.Picture;
import io.meander.format.Pnm;
import io.meander.testing.Data;
import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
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
        System.out.println("| Input | Flags | Seconds | dB |");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            camera.png    | --shape dots --points 16384
            camera.png    | --shape curve
            astronaut.png | --shape curve
            camera.png    | --max-step 7 --max-accel 2.1
            camera.png    | --length 23168 --min-radius 7.07
            camera.png    | --closed --pin 0:20,490 --pin 3000:400,60 --max-step 5 --max-accel 2
            horse.png     | --shape dots
            horse.png     | --max-step 2 --max-accel 1.2
            camera.png    | --max-step 2 --max-accel 1.2
            """)
    void photo(String name, String flags) throws Exception {
        measure(name, Data.file("photos/" + name), flags, ROUNDS);
    }

    @Test
    void table3OfThePaper() throws Exception {
        Path half =
                Files.write(folder.resolve("half.pgm"), Pnm.write(Scenes.of(1024, 1024, (x, y) -> x < 0.5 ? 0 : 1)));
        Random random = new Random(1);
        Files.write(
                folder.resolve("uniform.csv"),
                Stream.generate(() -> random.nextDouble(1024) + "," + random.nextDouble(1024))
                        .limit(4096)
                        .toList());

        measure("1024², right half white", half, "--shape dots --start uniform.csv", ROUNDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            camera.png    | --shape dots --points 100000
            camera.png    | --points 100000
            camera.png    | --shape dashes --points 33000
            camera.png    | --points 262144
            astronaut.png | --points 524288 --color --density light
            """)
    void thePapersFigures(String name, String flags) throws Exception {
        BufferedImage large = new BufferedImage(2048, 2048, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = large.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        canvas.drawImage(ImageIO.read(Data.file("photos/" + name).toFile()), 0, 0, 2048, 2048, null);
        ImageIO.write(large, "png", folder.resolve(name).toFile());

        measure(name + " at 2048²", folder.resolve(name), flags, 1);
    }

    private void measure(String name, Path image, String flags, int rounds) throws Exception {
        String[] args = Stream.concat(
                        Stream.of("render", image.toString(), "-o", "out.json"), Stream.of(flags.split(" ")))
                .toArray(String[]::new);
        double[] seconds = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            try (Jar render = Jar.startWithHeap(folder, "1g", args)) {
                long began = System.nanoTime();
                assertThat(render.exitCode()).as(render.errors()).isZero();
                seconds[round] = (System.nanoTime() - began) / 1e9;
            }
        }
        Drawing drawing = Drawing.of(Client.parse(Files.readAllBytes(folder.resolve("out.json"))));
        Picture picture = Data.picture(Files.readAllBytes(image));
        double quality =
                drawing.assertAdmissible().quality(flags.contains("light") ? picture.lightness() : picture.darkness());
        System.out.printf(Locale.ROOT, "| %s | `%s` | %.1f | %.1f |%n", name, flags, Drawing.median(seconds), quality);
    }
}
