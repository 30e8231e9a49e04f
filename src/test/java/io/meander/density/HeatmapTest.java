package io.meander.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeatmapTest {
    /** A Gaussian between two mirrors, by the method of images. */
    private static double reflected(double at, double centre, double sigma, int length) {
        double sum = 0;
        for (int image = -30; image <= 30; image++) {
            for (int side : new int[] {-1, 1}) {
                sum += Math.exp(-0.5 * Math.pow((at - side * centre - 2.0 * image * length) / sigma, 2));
            }
        }
        return sum / (sigma * Math.sqrt(2 * Math.PI));
    }

    @ParameterizedTest
    @CsvSource({"100.5, 60.5, 2", "100.2, 59.9, 9", "0.5, 119.5, 9", "77.7, 31.3, 25", "199.5, 3, 70", "20, 20, 900"})
    void anEventSpreadsAsAGaussianThatTheBordersReflect(double x, double y, double sigma) {
        Heatmap map = new Heatmap(200, 120);
        map.add(x, y, 3);

        double[] mass = map.blur(sigma);

        double[] across = new double[200];
        double[] down = new double[120];
        Arrays.setAll(across, column -> reflected(column + 0.5, x, sigma, 200));
        Arrays.setAll(down, row -> reflected(row + 0.5, y, sigma, 120));
        double[] expected = new double[mass.length];
        Arrays.setAll(expected, i -> 3 * across[i % 200] * down[i / 200]);
        double peak = Arrays.stream(expected).max().orElseThrow();
        assertThat(mass).containsExactly(expected, within(0.005 * peak));
        assertThat(Arrays.stream(mass).sum()).isCloseTo(3, within(1e-9));
    }

    @Test
    void withoutAKernelAnEventIsSharedAmongFourPixels() {
        Heatmap map = new Heatmap(3, 2);
        map.add(1.75, 1, 8);

        assertThat(map.blur(0)).containsExactly(0, 3, 1, 0, 3, 1);
    }

    @Test
    void ofAHistogramOnlyWhatLiesWithinTheGridCounts() {
        EventHistogram histogram = EventHistogram.EMPTY.plus(
                List.of(
                        new PointEvent(0, 0, 0, 1),
                        new PointEvent(3, 1, 0, 2),
                        new PointEvent(3.1, 1, 0, 4),
                        new PointEvent(1, -1, 0, 8)),
                1);

        assertThat(Heatmap.of(histogram, 3, 1).blur(0)).containsExactly(1, 0, 2);
    }
}
