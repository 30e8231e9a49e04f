package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drawings of tables with x and y. */
class RenderEventsTest {
    private CommandRunner runner;

    @BeforeEach
    void open(@TempDir Path folder) {
        runner = new CommandRunner(folder);
    }

    private int render(String rows, String flags) throws IOException {
        runner.write("in.csv", "x,y,weight\n" + rows.replace(' ', '\n') + "\n");
        return runner.run("render ~in.csv -o ~out.json --shape dots --points 100 --bandwidth 3 " + flags);
    }

    private static double mean(JsonNode numbers) {
        return numbers.valueStream()
                .mapToDouble(JsonNode::doubleValue)
                .average()
                .orElseThrow();
    }

    @Test
    void dotsGatherAtTheEventsByWeightAndThoseOutsideAreCounted() throws IOException {
        assertThat(render("20,20,3 80,40,1 500,20,9", "--width 100 --height 60"))
                .isZero();

        JsonNode dots = runner.json("out.json");
        assertThat(dots.get("x").valueStream().filter(x -> x.doubleValue() < 50).count())
                .isCloseTo(75, within(1L));
        assertThat(mean(dots.get("y"))).isCloseTo(25, within(0.5));
        assertThat(runner.err()).contains("Skipped 1 row outside the width and height, in line 4");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "-300, 290", "500000, -500010"})
    void withoutASizeTheDomainHoldsAllButAStray(int offset, int shift) throws IOException {
        StringBuilder rows = new StringBuilder("9999999,50,1");
        for (int x = 20; x <= 120; x += 10) {
            rows.append(" ").append(offset + x).append(",50,1");
        }

        assertThat(render(rows.toString(), "")).isZero();

        JsonNode dots = runner.json("out.json");
        assertThat(dots.get("width").intValue()).isEqualTo(offset + shift + 130);
        assertThat(mean(dots.get("x"))).isCloseTo(offset + shift + 70, within(0.5));
        assertThat(runner.err()).contains("1 row far from all others", "chose --width");
        assertThat(runner.err().contains("Added " + shift + " to x")).isEqualTo(shift != 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -75.1,39.9,1 -75.2,40,1 | if they are degrees
            0,0,1 90000,90000,1     | projected coordinates
            1,1,0 90,90,0           | weighs 0
            """)
    void whatCannotBePixelsIsRefused(String rows, String words) throws IOException {
        assertThat(render(rows, "")).isEqualTo(2);

        assertThat(runner.err()).hasLineCount(1).contains("in.csv", words);
    }
}
