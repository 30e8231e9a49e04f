package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.TestScenes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlotOptionsTest {
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        Files.write(folder.resolve("in.pgm"), TestScenes.frame(0));
    }

    /** {@code flags} are split at spaces, and {@code more} are not. */
    private int render(String output, String flags, String... more) {
        List<String> args = new ArrayList<>(List.of(
                "render",
                folder.resolve("in.pgm").toString(),
                "-o",
                folder.resolve(output).toString()));
        args.addAll(List.of(flags.split(" ")));
        args.addAll(List.of(more));
        return Main.run(new PrintWriter(err, true), args.toArray(String[]::new));
    }

    @Test
    void paperFlagsReachTheSvg() {
        assertThat(
                        render(
                                "a.svg",
                                "--points 99 --paper A5 --orientation portrait --pen-width 0.1cm --pens #123456 --smooth 0.2mm"))
                .isZero();

        assertThat(folder.resolve("a.svg"))
                .content()
                .contains("width=\"148mm\"", "stroke-width=\"1\"", "stroke=\"#123456\"")
                .containsPattern("\\dC\\d");
    }

    @Test
    void withoutPaperAnSvgStaysInPixelsAndShowsThePenAsOnA4() {
        assertThat(render("a.svg", "--points 99 --margin 25 --pen-width 2")).isZero();

        assertThat(folder.resolve("a.svg")).content().contains("width=\"160\" height=\"120\"", "stroke-width=\"1.5\"");
    }

    @Test
    void machineFlagsReachTheGcode() {
        assertThat(render(
                        "a.nc",
                        "--points 99 --feed 800 --pen-up-delay 1 --pen-down-delay 0 --pen-up M5",
                        "--pen-down",
                        "M3 S9",
                        "--pen-down=M8"))
                .isZero();
        assertThat(render("b.gc", "--points 99 --laser --max-power 255")).isZero();

        assertThat(folder.resolve("a.nc")).content().contains("F800\n", "M5\nG4 P1\n", "\nM3 S9\nM8\nG1 ");
        assertThat(folder.resolve("b.gc")).content().contains("M4", " S77\n");
    }

    @Test
    void aPngCanBeLarger() throws IOException {
        assertThat(render("a.png", "--points 99 --png-scale 2.5")).isZero();

        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({
        "a.svg, --paper 3x3cm, true",
        "a.csv, --pen-width 9, true",
        "a.plt, --margin 100, true",
        "a.svg, --shape dots --margin 100, false",
        "a.plt, --points 50, false",
        "a.plt, --max-step 5, false"
    })
    void pointsAreChosenOnlyForARealPenAndIfLeftOpen(String output, String flags, boolean isChosen) {
        assertThat(render(output, flags)).isZero();

        assertThat(err.toString().contains("chose --points")).isEqualTo(isChosen);
    }

    @ParameterizedTest
    @ValueSource(strings = {"curve", "dots", "dashes"})
    void theFlagsThatItTellsRepeatTheDrawing(String shape) {
        String paper = "--paper 5x5cm --shape " + shape;
        assertThat(render("a.gcode", paper)).isZero();
        String chosen = err.toString().lines().findFirst().orElseThrow().replaceAll(".*chose", "");

        assertThat(render("b.gcode", paper + chosen)).isZero();

        assertThat(folder.resolve("b.gcode")).hasSameBinaryContentAs(folder.resolve("a.gcode"));
    }

    @Test
    void theChoiceKeepsWithinMaxPointsAndSaysSo() throws IOException {
        assertThat(render("a.csv", "--shape dots --paper A0 --max-points 9000")).isZero();

        assertThat(Files.readAllLines(folder.resolve("a.csv"))).hasSize(9001);
        assertThat(err.toString()).contains("--max-points allows no more");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --paper B4                      | use A0 to A6
            --paper 3x4ft                   | the height of --paper
            --paper 0x9                     | from 1 mm
            --paper A6 --margin 3in         | --margin under 52.5 mm
            --margin -1                     | no length
            --pen-width 0,5                 | like 0.5
            --pen-width 0                   | under 0.01 mm
            --pen-width 20cm                | too wide
            --orientation up                | portrait or landscape
            --pens 0                        | 1 to 64
            --pens red,<b>                  | #000000
            --smooth 0                      | at least 0.005
            --smooth 1mm                    | add --paper
            --png-scale NaN                 | above 0
            --png-scale 500                 | at most 115.4
            --feed 0                        | millimetres a minute
            --pen-up-delay 200              | seconds from 0 to 60
            --pen-down G1Z1e-3              | exponent
            --pen-up M5(up!)                | obeys at once
            --power 500                     | add --laser
            --laser --power 1001            | use 1 to 1000
            --laser --pen-up M5             | no pen to lift
            """)
    void flagsThatCannotWorkAreRefusedInOneLine(String flags, String words) {
        assertThat(render("a.gcode", flags)).isEqualTo(2);

        assertThat(err.toString()).hasLineCount(1).contains(words);
        assertThat(folder.resolve("a.gcode")).doesNotExist();
    }

    @Test
    void aCommandCannotBreakItsLine() {
        for (String command : List.of("M5\nM3", "M5\rM3", "M5 (°)", " ", "M5 ;" + "x".repeat(76))) {
            assertThat(render("a.gcode", "--pen-up", command)).isEqualTo(2);
        }

        assertThat(err.toString().lines()).hasSize(5).allMatch(line -> line.startsWith("meander: --pen-up "));
    }
}
