package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.mri.MriScanner;
import io.meander.testing.GradientWaveforms;
import io.meander.testing.GradientWaveforms.Peaks;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MriCommandTest {
    private CommandRunner runner;

    @BeforeEach
    void open(@TempDir Path folder) {
        runner = new CommandRunner(folder);
    }

    /** A disc of level {@code peak} off the centre, on a ramp. */
    private Raster write(String name, int width, int height, int peak) throws IOException {
        BufferedImage image = new BufferedImage(
                width, height, peak > 255 ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY);
        for (int i = 0; i < width * height; i++) {
            int x = i % width;
            int y = i / width;
            boolean isDisc = Math.hypot(x - 0.3 * width, y - 0.6 * height) < 0.2 * height;
            image.getRaster().setSample(x, y, 0, isDisc ? peak : peak * x / width / 3);
        }
        ImageIO.write(image, "png", runner.file(name).toFile());
        return image.getRaster();
    }

    private Raster read(String name) throws IOException {
        return ImageIO.read(runner.file(name).toFile()).getRaster();
    }

    private byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(runner.file(name));
    }

    @ParameterizedTest
    @CsvSource({"64, 64, 200", "45, 45, 255", "37, 50, 4000"})
    void theReportedPsnrIsThatOfTheFileOnTheInputsScale(int width, int height, int peak) throws IOException {
        int[] truth = write("in.png", width, height, peak).getPixels(0, 0, width, height, (int[]) null);

        assertThat(runner.run("mri ~in.png -o ~new/scan")).as(runner.err()).isZero();

        Raster result = read("new/scan/reconstruction.png");
        assertThat(List.of(result.getWidth(), result.getHeight())).containsExactly(width, height);
        double squares = 0;
        for (int i = 0; i < truth.length; i++) {
            squares += Math.pow(result.getSample(i % width, i / width, 0) - truth[i], 2);
        }
        JsonNode report = runner.json("new/scan/report.json");
        assertThat(report.get("psnr").asDouble())
                .isCloseTo(10 * Math.log10(1.0 * peak * peak * truth.length / squares), within(1e-4))
                .isGreaterThan(28);
        assertThat(report.get("fraction").asDouble()).isBetween(0.249, 0.25);
        for (String name : List.of("radial", "spiral", "evenSpiral")) {
            assertThat(report.get(name).get("psnr").asDouble()).isGreaterThan(20);
            assertThat(report.get(name).get("samples").asInt())
                    .isGreaterThanOrEqualTo(report.get("samples").asInt());
        }
    }

    @Test
    void aDesignNeedsNoImageAndItsGradientsAddUpToItsTrajectory() throws IOException {
        assertThat(
                        runner.run(
                                "mri -o ~out --matrix 60 --fov 0.24 --max-gradient 0.008 --max-slew 120 --raster 2e-5 --shots 3"))
                .as(runner.err())
                .isZero();

        assertThat(runner.file("out").toFile().list())
                .containsExactlyInAnyOrder("trajectory.npy", "trajectory.png", "gradients.csv", "report.json");
        GradientWaveforms shots = GradientWaveforms.ofNpy(bytes("out/trajectory.npy"));
        assertThat(shots.places()).hasDimensions(3, 300);
        Peaks peaks = shots.assertPlayable(new MriScanner(0.24, 60, 0.008, 120, 2e-5));
        JsonNode report = runner.json("out/report.json");
        assertThat(report.get("fov").asDouble()).isEqualTo(0.24);
        assertThat(report.get("raster").asDouble()).isEqualTo(2e-5);
        assertThat(report.get("peakGradient").asDouble()).isCloseTo(peaks.gradient(), withinPercentage(1e-4));
        assertThat(report.get("peakSlew").asDouble()).isCloseTo(peaks.slew(), withinPercentage(1e-4));

        List<String> rows = Files.readAllLines(runner.file("out/gradients.csv"));
        assertThat(rows)
                .hasSize(1 + 3 * 301)
                .startsWith("shot,time,gx,gy", "0,-0.00002,0,0")
                .endsWith("2,0.00598,0,0");
        double perTesla = 42.576e6 * 2e-5 * 0.24 / 60;
        for (int shot = 0; shot < 3; shot++) {
            double[] place = new double[2];
            for (int i = 0; i < 300; i++) {
                String[] cells = rows.get(1 + 301 * shot + i).split(",");
                Arrays.setAll(place, axis -> place[axis] + perTesla * Double.parseDouble(cells[2 + axis]));
                assertThat(place).containsExactly(shots.places()[shot][i], within(1e-12));
            }
        }
    }

    @Test
    void theDesignDoesNotDependOnTheImage() throws IOException {
        write("in.png", 96, 96, 200);

        assertThat(runner.run("mri ~in.png -o ~scaled --matrix 32")).isZero();
        assertThat(runner.run("mri --phantom -o ~phantom --matrix 32")).isZero();

        assertThat(bytes("scaled/trajectory.npy")).isEqualTo(bytes("phantom/trajectory.npy"));
        assertThat(read("scaled/reference.png").getWidth()).isEqualTo(32);
    }

    @Test
    void aDesignAloneMentionsTheScanThatItLeavesBehind() throws IOException {
        write("density.png", 30, 20, 255);
        assertThat(runner.run("mri --phantom -o ~out --matrix 24")).isZero();
        byte[] before = bytes("out/trajectory.npy");

        assertThat(runner.run("mri -o ~out --matrix 24 --density ~density.png")).isZero();

        assertThat(runner.err()).contains("reconstruction.png is left from an earlier run");
        assertThat(bytes("out/trajectory.npy")).hasSameSizeAs(before).isNotEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~in.png --fraction 25              | fraction is 25; it must be from 0.001 to 1
            ~in.png --fraction NaN             | fraction is NaN
            ~in.png --fraction 0.005           | too few for even one shot
            ~in.png --max-gradient 40          | such as 0.04 for 40 mT/m
            ~in.png --raster 10                | such as 0.00001 for 10 microseconds
            ~in.png --fov 200                  | fov is 200; it must be from 0.001 to 2 m
            ~in.png --shots 100                | lower shots to 15
            ~in.png --shots 0                  | shots is 0
            ~in.png --decay -1                 | decay is -1
            ~in.png --phantom                  | give only one of them
            ~in.png --max-pixels 100           | max-pixels
            ~tiny.png                          | scale it, as with --matrix 256
            ~black.png                         | black.png: it is black all over
            ~missing.png                       | missing.png does not exist
            ~out/reference.png                 | is the input
            --density ~black.png               | the density is black all over
            --density ~in.png --cutoff 0.2     | give one or the others
            --matrix 2000                      | matrix is 2000
            """)
    void aRefusalIsOneLineAndLeavesTheOutputAlone(String words, String message) throws IOException {
        Files.createDirectory(runner.file("out"));
        write("in.png", 40, 40, 200);
        write("tiny.png", 8, 8, 200);
        write("black.png", 40, 40, 0);
        write("out/reference.png", 40, 40, 200);
        runner.write("out/report.json", "old");

        assertThat(runner.run("mri -o ~out " + words)).isEqualTo(2);

        assertThat(runner.err()).contains(message).hasLineCount(1);
        assertThat(runner.file("out").toFile().list()).containsExactlyInAnyOrder("report.json", "reference.png");
        assertThat(runner.file("out/report.json")).hasContent("old");
    }
}
