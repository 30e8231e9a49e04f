package io.meander.service.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.mri.MriScanner;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.GradientWaveforms;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated scans of 256 x 256, timed from the start of the process to its end. The figures are in docs/mri.md. */
class MriBenchmark {
    private static final MriScanner USUAL = new MriScanner(0.2, 256, 0.04, 150, 1e-5);

    @TempDir
    Path folder;

    private record TimedScan(double seconds, JsonNode report) {
        double psnr(String of) {
            return report.at(of + "/psnr").asDouble();
        }

        String quality(String of) {
            return String.format(
                    Locale.ROOT,
                    "%.1f (%.3f)",
                    psnr(of),
                    report.at(of + "/ssim").asDouble());
        }
    }

    @BeforeAll
    static void printHeader() {
        System.out.println("| Image | Fraction | Design | Radial | Spiral | Even spiral | Seconds |");
    }

    @Test
    void aQuarterOfTheSamplesOfAHead() throws Exception {
        TimedScan result = measure(
                "brain_sagittal.png", TestData.file("mri/brain_sagittal.png").toString(), "0.25", 3);

        assertThat(result.psnr(""))
                .isGreaterThanOrEqualTo(30)
                .isGreaterThan(result.psnr("/radial"))
                .isGreaterThan(result.psnr("/spiral"));
        assertThat(result.seconds()).isLessThanOrEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({"mri/brain_sagittal.png, 0.125", "photos/camera.png, 0.25", "photos/astronaut.png, 0.25"})
    void otherImagesAndFractions(String name, String fraction) throws Exception {
        Path image = TestData.file(name);
        measure(image.getFileName().toString(), image.toString(), fraction, 1);
    }

    @ParameterizedTest
    @CsvSource({"0.25", "0.125"})
    void thePhantom(String fraction) throws Exception {
        measure("The phantom", "--phantom", fraction, 1);
    }

    private TimedScan measure(String name, String input, String fraction, int rounds) throws Exception {
        double[] seconds = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            try (JarProcess mri = JarProcess.startWithHeap(
                    folder, "1g", "mri", input, "-o", "scan", "--matrix", "256", "--fraction", fraction)) {
                long began = System.nanoTime();
                assertThat(mri.exitCode()).as(mri.errors()).isZero();
                seconds[round] = (System.nanoTime() - began) / 1e9;
            }
        }
        GradientWaveforms.ofNpy(Files.readAllBytes(folder.resolve("scan/trajectory.npy")))
                .assertPlayable(USUAL);
        TimedScan result = new TimedScan(
                MeasuredDrawing.median(seconds),
                KafkaTestClient.parse(Files.readAllBytes(folder.resolve("scan/report.json"))));
        String qualities = Stream.of("", "/radial", "/spiral", "/evenSpiral")
                .map(result::quality)
                .collect(Collectors.joining(" | "));
        System.out.printf(Locale.ROOT, "| %s | %s | %s | %.1f |%n", name, fraction, qualities, result.seconds());
        return result;
    }
}
