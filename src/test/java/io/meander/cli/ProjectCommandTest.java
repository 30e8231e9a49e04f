package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read a drawn curve: {@code project}, and {@code render --start}. */
class ProjectCommandTest {
    /** A circle of radius 60 about (100, 100), which is 377 long. */
    private static final String CIRCLE = """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200"><g transform="translate(100 100) scale(2)">
            <path fill="none" stroke="red" d="M30 0A30 30 0 0 1-30 0a30 30 0 0 1 60 0z"/></g></svg>
            """;

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int run(String command, Path input, String flags) {
        Stream<String> fixed = Stream.of(
                command, input.toString(), "-o", folder.resolve("out.json").toString());
        return Main.run(
                new PrintWriter(err, true),
                Stream.concat(fixed, Arrays.stream(flags.split(" "))).toArray(String[]::new));
    }

    private JsonNode result() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out.json").toFile());
    }

    private MeasuredDrawing project(String name, String content, String flags) throws IOException {
        assertThat(run("project", Files.writeString(folder.resolve(name), content), flags))
                .as(err.toString())
                .isZero();
        return MeasuredDrawing.of(result()).assertAdmissible();
    }

    /** The shorter curve is the concentric circle of its length. The longer one keeps within a loop of the drawing. */
    @ParameterizedTest
    @CsvSource({"251.3, 40, 0.1", "1200, 60, 11"})
    void aDrawingIsMadeShorterOrLonger(double length, double radius, double stray) throws IOException {
        MeasuredDrawing curve = project("circle.svg", CIRCLE, "--points 600 --min-radius 5 --length " + length);

        assertThat(result().get("closed").asBoolean()).isTrue();
        assertThat(curve.width()).isEqualTo(200);
        for (int i = 0; i < 600; i++) {
            assertThat(TrajectoryAssertions.step(curve, i)).isCloseTo(length / 600, within(1e-3 * length / 600));
            assertThat(Math.hypot(curve.x()[i] - 100, curve.y()[i] - 100)).isCloseTo(radius, within(stray));
        }
    }

    @Test
    void aRadiusAloneKeepsTheDrawingsLength() throws IOException {
        project("circle.svg", CIRCLE, "--points 200 --min-radius 5");

        assertThat(result().at("/bounds/length").asDouble()).isCloseTo(120 * Math.PI, within(0.05));
        assertThat(result().get("w2").asDouble()).isLessThan(0.05);
    }

    @Test
    void samplesThatAreAdmissibleStayAsTheyAre() throws IOException {
        MeasuredDrawing curve = project("track.csv", "x,y\n1,1\n2,1\n4,1.5\n7,2\n", "--max-step 4 --max-accel 2");

        assertThat(curve.x()).containsExactly(1, 2, 4, 7);
        assertThat(curve.y()).containsExactly(1, 1, 1.5, 2);
    }

    @Test
    void eachCurveOfAFileIsProjectedByItself() throws IOException {
        Path file = Files.writeString(
                folder.resolve("two.csv"), "x,y,curve\n1,1,0\n5,1,0\n50,9,1\n51,9,1\n53,9,1\n54,9,1\n");

        assertThat(run("project", file, "--max-step 3 --max-accel 2")).isZero();

        assertThat(result().get("curveStarts")).hasToString("[0,3]");
        assertThat(MeasuredDrawing.of(result()).x()).containsExactly(1, 3, 5, 50, 52, 54);
        assertThat(err.toString()).doesNotContain("Joined");
    }

    @Test
    void oneLoopIsCutIntoOpenCurves() throws IOException {
        Path circle = Files.writeString(folder.resolve("circle.svg"), CIRCLE);

        assertThat(run("project", circle, "--curves 4 --points 200 --min-radius 5"))
                .isZero();

        assertThat(result().get("closed").asBoolean()).isFalse();
        assertThat(result().get("w2").asDouble()).isLessThan(1);
    }

    @Test
    void aStartGivesTheNumberOfCurvesAndAnOutlineToEach() throws IOException {
        Path image = Files.write(folder.resolve("frame.pgm"), TestScenes.frame(0));
        Path start = Files.writeString(
                folder.resolve("start.json"),
                "{\"curveStarts\": [0, 2], \"x\": [150, 140, 9, 30, 9, 30, 9, 30], \"y\": [9, 99, 9, 20, 40, 60, 80, 99]}");

        assertThat(run("render", image, "--points 200 --start " + start)).isZero();

        assertThat(result().get("curveStarts")).hasToString("[0,100]");
        List<MeasuredDrawing> curves = MeasuredDrawing.of(result()).cut(2);
        assertThat(Arrays.stream(curves.get(0).assertAdmissible().x())).allMatch(x -> x > 55);
        assertThat(Arrays.stream(curves.get(1).assertAdmissible().x())).allMatch(x -> x < 80);
    }

    @Test
    void negativeCoordinatesAreShiftedWithTheirPinsAndThatIsSaid() throws IOException {
        MeasuredDrawing curve = project("track.csv", "x,y\n-10,5\n0,5\n10,5\n", "--max-step 4 --pin 0:-10,5");

        assertThat(err.toString()).contains("Added 12 to x and 0 to y");
        assertThat(curve.x()).containsExactly(new double[] {2, 6, 10}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --shape dots                | only a curve
            --color                     | a drawn curve has none
            --length 50 --min-radius 20 | would work
            """)
    void whatCannotBeProjectedIsOneLine(String flags, String words) throws IOException {
        assertThat(run("project", Files.writeString(folder.resolve("circle.svg"), CIRCLE), flags + " --points 100"))
                .isEqualTo(2);

        assertThat(err.toString()).contains(words).hasLineCount(1);
        assertThat(folder.resolve("out.json")).doesNotExist();
    }

    @Test
    void aStartForDashesNeedsAnEvenNumberOfPoints() throws IOException {
        Path start = Files.writeString(folder.resolve("start.csv"), "x,y\n1,1\n2,2\n3,1\n");

        assertThat(run("render", folder.resolve("unread.png"), "--shape dashes --start " + start))
                .isEqualTo(2);

        assertThat(err.toString()).contains("has 3 points; dashes need two each, their ends");
    }

    @Test
    void aStartGivesTheNumberOfPointsAndIsStretchedToThePicture() throws IOException {
        Path image = Files.write(folder.resolve("frame.pgm"), TestScenes.frame(0));
        Path start = Files.writeString(
                folder.resolve("start.json"),
                "{\"width\": 4, \"height\": 3, \"x\": [3, 0.9, 0.9], \"y\": [1.5, 2, 1]}");

        assertThat(run("render", image, "--shape dots --start " + start))
                .as(err.toString())
                .isZero();

        MeasuredDrawing dots = MeasuredDrawing.of(result());
        assertThat(IntStream.range(0, 3).mapToObj(i -> dots.x()[i] > 90 ? "right" : dots.y()[i] > 60 ? "low" : "high"))
                .containsExactly("right", "low", "high");
    }
}
