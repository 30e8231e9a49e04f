package io.meander.format.trajectory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectories;
import io.meander.fit.Trajectory;
import io.meander.format.text.DecimalText;
import io.meander.plot.PlotSettings;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class TrajectoryFormatTest {
    private static final Trajectory CURVE = fit(Spec.builder());

    private static Trajectory fit(Spec.Builder spec) {
        return new Fitter(spec.points(500).build()).update(TestScenes.ramp(160, 120));
    }

    private static double[] interleaved(Trajectory trajectory) {
        return IntStream.range(0, 1000)
                .mapToDouble(k -> k % 2 == 0 ? trajectory.x(k / 2) : trajectory.y(k / 2))
                .toArray();
    }

    private static double[] numbers(String text, String separator) {
        return Arrays.stream(text.split(separator))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Document svg(Trajectory trajectory) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(TrajectoryFormat.SVG.write(trajectory)));
    }

    @Test
    void jsonHasTheDocumentedFieldsAndTheExactPoints() throws IOException {
        JsonNode json = new ObjectMapper().readTree(TrajectoryFormat.JSON.write(CURVE));

        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly(
                        "version start shape width height closed bounds density tone x y w2 solveMillis".split(" "));
        assertThat(List.of(json.get("start").asText(), json.get("shape").asText()))
                .containsExactly("cold", "curve");
        assertThat(MeasuredDrawing.of(json)).usingRecursiveComparison().isEqualTo(MeasuredDrawing.of(CURVE));
    }

    @Test
    void csvHasTheExactPointsInAnyLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            String csv = new String(TrajectoryFormat.CSV.write(CURVE), UTF_8);

            assertThat(csv).startsWith("x,y\n");
            assertThat(numbers(csv.substring(4), "[,\n]")).containsExactly(interleaved(CURVE));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void svgHasOnePathOrACircleForEachDot() throws Exception {
        Document curve = svg(CURVE);
        assertThat(curve.getDocumentElement().getAttribute("viewBox")).isEqualTo("0 0 160 120");
        String path = ((Element) curve.getElementsByTagName("path").item(0)).getAttribute("d");
        assertThat(numbers(path.substring(1), "[L ]")).containsExactly(interleaved(CURVE));

        Trajectory dots = fit(Spec.builder().shape(Spec.Shape.DOTS));
        assertThat(new PlotterSvgReader(TrajectoryFormat.SVG.write(dots)).all("circle"))
                .map(circle -> List.of(circle.getAttribute("cx"), circle.getAttribute("cy")))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 500)
                        .mapToObj(i -> List.of(DecimalText.format(dots.x(i)), DecimalText.format(dots.y(i))))
                        .toList());
    }

    @Test
    void jsonHasColoursAndWeightsThatAddUpAsWritten() throws IOException {
        Trajectory curve = SampleTrajectories.square(
                Spec.builder().closed(true).color(true).weights(Spec.Weights.FREE), 30_000);

        JsonNode json = new ObjectMapper().readTree(TrajectoryFormat.JSON.write(curve));

        assertThat(json.get("closed").asBoolean()).isTrue();
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < curve.size(); i++) {
            assertThat(json.get("colors").get(i).asText()).isEqualTo(curve.x(i) < 95 ? "#ff0000" : "#0000ff");
            assertThat(json.get("weights").get(i).asDouble()).isCloseTo(curve.weight(i), within(1.1e-12));
            sum = sum.add(json.get("weights").get(i).decimalValue());
        }
        assertThat(sum).isEqualByComparingTo(BigDecimal.ONE);
    }

    @Test
    void csvHasMoreColumnsWhereTheyApply() {
        Spec spec = Spec.builder()
                .shape(Spec.Shape.DASHES)
                .color(true)
                .weights(Spec.Weights.FREE)
                .build();
        float[] masses = {0, 1, 9, 90};
        int[] colors = {0, 0xFF, 0x0A0B0C, 0xFFFFFF};

        assertThat(TrajectoryFormat.CSV.write(Trajectories.of(spec, 9, 9, 1, masses, colors, 8, 7, 6, 5, 4, 3, 2, 1.5)))
                .asString(UTF_8)
                .isEqualTo("""
                        x,y,weight,color,dash
                        8,7,0,#000000,0
                        6,5,0.01,#0000ff,0
                        4,3,0.09,#0a0b0c,1
                        2,1.5,0.9,#ffffff,1
                        """);
    }

    @ParameterizedTest
    @EnumSource
    void everyFormatHasTheSameBytesInAnyLocale(TrajectoryFormat format) {
        Trajectory dashes = SampleTrajectories.square(
                SampleTrajectories.spec(Spec.Shape.DASHES).color(true).weights(Spec.Weights.FREE), 40);
        Locale usual = Locale.getDefault();
        for (PlotSettings settings : List.of(PlotSettings.DEFAULT, SampleTrajectories.ON_A4)) {
            byte[] expected = format.write(dashes, settings);
            for (String language : List.of("de-DE", "ar-EG", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                try {
                    assertThat(format.write(dashes, settings)).isEqualTo(expected);
                } finally {
                    Locale.setDefault(usual);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.cells.svg, CELLS",
        "v1.2/cells.svg, SVG",
        "a.b.NC, GCODE",
        "a.gc, GCODE",
        "a.plt, HPGL",
        "svg,",
        "a.svg.gz,"
    })
    void theLongestExtensionTellsTheFormat(String name, TrajectoryFormat format) {
        assertThat(TrajectoryFormat.ofFile(name).orElse(null)).isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource({"CURVE, DARK", "CURVE, LIGHT", "DOTS, DARK", "DOTS, LIGHT"})
    void pngIsDarkWhereThePictureIs(Spec.Shape shape, Spec.Attraction density) {
        GreyImage png = TestData.decode(
                TrajectoryFormat.PNG.write(fit(Spec.builder().shape(shape).density(density))));

        assertThat(new int[] {png.width(), png.height()}).containsExactly(160, 120);
        double leftLessRight = IntStream.range(0, 30 * 120)
                .mapToDouble(i -> png.at(i % 30, i / 30) - png.at(130 + i % 30, i / 30))
                .average()
                .orElseThrow();
        assertThat(leftLessRight).isGreaterThan(0.25);
    }

    @Test
    void decimalsAreShortPlainAndExact() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            BigDecimal decimal =
                    BigDecimal.valueOf(random.nextLong(-9, 1L << random.nextInt(1, 45)), random.nextInt(10));

            assertThat(DecimalText.format(decimal.doubleValue()))
                    .isEqualTo(decimal.stripTrailingZeros().toPlainString());
        }
    }
}
