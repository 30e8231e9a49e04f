package io.meander.service;

import static io.meander.testing.ImageBytes.BITS;
import static io.meander.testing.ImageBytes.FORMAT;
import static io.meander.testing.ImageBytes.NODATA;
import static io.meander.testing.ImageBytes.encode;
import static io.meander.testing.ImageBytes.floats;
import static io.meander.testing.ImageBytes.join;
import static io.meander.testing.ImageBytes.jpeg;
import static io.meander.testing.ImageBytes.tiff;
import static io.meander.testing.ImageBytes.webp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.image.PnmCodec;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The readers and the shapes within the packaged jar, behind a real broker. */
class InputsIT {
    private static final String DOTS = "{'type': 'spec', 'shape': 'dots', 'points': %d, 'backlog': 'all'}";

    @TempDir
    static Path folder;

    private static JarProcess service;
    private static KafkaTestClient client;

    @BeforeAll
    static void start() throws Exception {
        service = JarProcess.serve(folder);
        client = new KafkaTestClient(service.bootstrap());
    }

    @AfterAll
    static void stop() throws Exception {
        try (JarProcess ending = service) {
            client.close();
            assertThat(ending.errors()).doesNotContain("Exception");
        }
    }

    private static List<JsonNode> fit(String stream, int points, byte[]... frames) throws Exception {
        client.sendJson(stream, DOTS.formatted(points));
        for (byte[] frame : frames) {
            client.send(stream, frame);
        }
        return client.trajectories(stream, frames.length);
    }

    private static double[] xOf(JsonNode message) {
        return MeasuredDrawing.of(message).assertAdmissible().x();
    }

    @Test
    void aHundredThousandDotsComeThrough() throws Exception {
        double[] x =
                xOf(fit("large", 100_000, PnmCodec.writePgm(TestScenes.of(640, 480, (u, v) -> u < 0.5 ? 0.4 : 0.8)))
                        .get(0));

        assertThat(x).hasSize(100_000);
        assertThat(Arrays.stream(x).filter(value -> value < 320).count()).isCloseTo(75_000, within(500L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dashes | 'shape': 'dashes', 'dashLength': 4, 'color': true
            lloyd  | 'shape': 'dots', 'weights': 'free', 'interpolation': 'bicubic'
            loop   | 'length': 2000, 'minRadius': 3, 'closed': true, 'pins': [{'index': 9, 'x': 20, 'y': 30}]
            """)
    void aStreamDrawsWhatTheLibraryDraws(String stream, String fields) throws Exception {
        String spec = "{'type': 'spec', 'points': 500, 'backlog': 'all', " + fields + "}";
        Fitter fitter = new Fitter(TestData.spec(spec.replace('\'', '"')));
        client.sendJson(stream, spec);
        client.send(stream, TestScenes.frame(0));
        client.send(stream, TestScenes.frame(1));

        fitter.update(TestData.picture(TestScenes.frame(0)));
        Trajectory expected = fitter.update(TestData.picture(TestScenes.frame(1)));
        JsonNode message = client.trajectories(stream, 2).get(1);

        assertThat(MeasuredDrawing.of(message).hasSamePoints(TrajectoryAssertions.assertMeetsSpec(expected)))
                .isTrue();
        assertThat(message.get("start").asText()).isEqualTo("warm");
        assertThat(message.get("closed").asBoolean()).isEqualTo(expected.spec().closed());
        assertThat(message.has("colors")).isEqualTo(expected.spec().color());
        assertThat(message.has("weights")).isEqualTo(expected.spec().weights() == Spec.Weights.FREE);
    }

    @Test
    void aFloatTiffIsMassAsItStandsAndANegativeValueIsRejected() throws Exception {
        Map<Integer, ?> tags = Map.of(BITS, 32, FORMAT, 3, NODATA, "-9999");

        double[] x = xOf(fit("rain", 400, tiff(4, 1, floats(300, 100, -9999, Float.NaN), tags))
                .get(0));
        client.send("rain", tiff(2, 1, floats(1, -2), tags));

        assertThat(Arrays.stream(x)).allMatch(value -> value <= 2);
        assertThat(Arrays.stream(x).filter(value -> value < 1).count()).isCloseTo(300, within(10L));
        assertThat(client.rejections("rain", 1).get(0).path("reason").asText()).contains("-2.0 at column 1, row 0");
    }

    @Test
    void aPhotoTakenSidewaysIsUpright() throws Exception {
        BufferedImage stored = new BufferedImage(96, 64, BufferedImage.TYPE_INT_RGB);
        IntStream.range(96 * 32, 96 * 64).forEach(i -> stored.setRGB(i % 96, i / 96, 0xFFFFFF));

        JsonNode message = fit("phone", 200, jpeg(stored, 6)).get(0);

        assertThat(new int[] {
                    message.path("width").asInt(), message.path("height").asInt()
                })
                .containsExactly(64, 96);
        assertThat(Arrays.stream(xOf(message))).allMatch(value -> value > 32);
    }

    @Test
    void aStreamGoesOnWarmThroughEveryFormatANewSizeAndAWhiteFrame() throws Exception {
        BufferedImage black = new BufferedImage(60, 40, BufferedImage.TYPE_INT_RGB);

        List<JsonNode> messages = fit(
                "mixed",
                200,
                encode(black, "bmp"),
                encode(black, "gif"),
                encode(black, "png"),
                webp(120, 80, 1),
                PnmCodec.writePgm(TestScenes.flat(120, 80, 1)));

        assertThat(messages.subList(1, 5))
                .allMatch(message -> message.path("start").asText().equals("warm"));
        assertThat(Arrays.stream(xOf(messages.get(3))).average().orElseThrow()).isCloseTo(60, within(1.0));
        assertThat(xOf(messages.get(4))).isEqualTo(xOf(messages.get(3)));
    }

    @Test
    void aHeicPhotoIsRejectedByName() throws Exception {
        client.send("heic", join(0, 0, 0, 24, "ftypheic", new byte[4], "mif1heic"));

        assertThat(client.rejections("heic", 1).get(0).path("reason").asText())
                .contains("a HEIC photo; export it as JPEG");
    }
}
