package io.meander.service.benchmark;

import io.meander.format.image.PnmCodec;
import io.meander.testing.CgalYardstick;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single pictures, timed from the start of the process to its end. The method is in docs/performance.md. */
class RenderBenchmark {
    private static final int ROUNDS = 5;

    @TempDir
    Path folder;

    @BeforeAll
    static void printHeader() {
        System.out.println("| Input | Flags | Seconds | Y | dB |");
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
        measure(name, TestData.file("photos/" + name), flags, ROUNDS);
    }

    @Test
    void black() throws Exception {
        Path black = Files.write(folder.resolve("black.pgm"), PnmCodec.writePgm(TestScenes.flat(1024, 1024, 0)));

        measure("Black, 1024²", black, "--shape dots --points 262144", ROUNDS);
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
        canvas.drawImage(ImageIO.read(TestData.file("photos/" + name).toFile()), 0, 0, 2048, 2048, null);
        ImageIO.write(large, "png", folder.resolve(name).toFile());

        measure(name + " at 2048²", folder.resolve(name), flags, 1);
    }

    private void measure(String name, Path image, String flags, int rounds) throws Exception {
        Matcher points = Pattern.compile("--points (\\d+)").matcher(flags);
        int sites = points.find() ? Integer.parseInt(points.group(1)) : 8192;
        double before = CgalYardstick.millis(sites);
        TimedRender run = TimedRender.of(folder, image, flags, rounds);
        double units = 1000 * run.seconds() / ((before + CgalYardstick.millis(sites)) / 2);
        System.out.printf(
                Locale.ROOT, "| %s | `%s` | %.1f | %.1f | %.1f |%n", name, flags, run.seconds(), units, run.decibels());
    }
}
