package io.meander.format.trajectory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;

/** Runs HPGL as a plotter with steps of 0.025 mm does. It must end with the pen lifted and put away. */
final class HpglSimulator {
    private HpglSimulator() {}

    static PlottedPage run(String program, double height) {
        assertThat(program).startsWith("IN;").endsWith(";\n");
        PlottedPage drawn = new PlottedPage();
        Coordinate at = new Coordinate(0, height);
        int pen = 0;
        boolean isDown = false;
        for (String instruction : program.split(";\n")) {
            int[] numbers = Arrays.stream(instruction.substring(2).split(","))
                    .filter(number -> !number.isEmpty())
                    .mapToInt(Short::parseShort)
                    .toArray();
            String mnemonic = instruction.substring(0, 2);
            if (mnemonic.equals("SP")) {
                assertThat(isDown).isFalse();
                pen = numbers[0];
                continue;
            }
            assertThat(mnemonic).isIn("IN", "PA", "PU", "PD");
            if (mnemonic.equals("PD") && !isDown) {
                assertThat(pen).isPositive();
                drawn.begin(pen, at);
            }
            isDown = mnemonic.equals("PD");
            for (int k = 0; k < numbers.length; k += 2) {
                at = new Coordinate(0.025 * numbers[k], height - 0.025 * numbers[k + 1]);
                if (isDown) {
                    drawn.extend(at);
                }
            }
        }
        assertThat(pen).isZero();
        return drawn;
    }
}
