package io.meander.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.testing.Data;
import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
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
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class OutputFormatTest {
    private static final Trajectory CURVE = fit(Spec.builder());

    private static Trajectory fit(Spec.Builder spec) {
        return new Fitter(spec.points(500).build()).update(Scenes.ramp(160, 120));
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
                .parse(new ByteArrayInputStream(OutputFormat.SVG.write(trajectory)));
    }

    @Test
    void jsonHasTheDocumentedFieldsAndTheExactPoints() throws IOException {
        JsonNode json = new ObjectMapper().readTree(OutputFormat.JSON.write(CURVE));

        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly("version start shape width height closed bounds x y w2 solveMillis".split(" "));
        assertThat(List.of(json.get("start").asText(), json.get("shape").asText()))
                .containsExactly("cold", "curve");
        assertThat(Drawing.of(json)).usingRecursiveComparison().isEqualTo(Drawing.of(CURVE));
    }

    @Test
    void csvHasTheExactPointsInAnyLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            String csv = new String(OutputFormat.CSV.write(CURVE), UTF_8);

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
        Element last = (Element) svg(dots).getElementsByTagName("circle").item(499);
        assertThat(numbers(last.getAttribute("cx") + " " + last.getAttribute("cy"), " "))
                .containsExactly(dots.x(499), dots.y(499));
    }

    @ParameterizedTest
    @CsvSource({"CURVE, DARK", "CURVE, LIGHT", "DOTS, DARK", "DOTS, LIGHT"})
    void pngIsDarkWhereThePictureIs(Spec.Shape shape, Spec.Attraction density) {
        GreyImage png = Data.decode(
                OutputFormat.PNG.write(fit(Spec.builder().shape(shape).density(density))));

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

            assertThat(Decimals.of(decimal.doubleValue()))
                    .isEqualTo(decimal.stripTrailingZeros().toPlainString());
        }
    }
}
