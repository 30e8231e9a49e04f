package io.meander.tour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TourBuilderTest {
    /** The shortest tour through n random points of a unit square is about 0.7124 √n long, plus 0.4 for its sides. */
    @Test
    void aTourIsWithinATenthOfTheShortest() {
        Random random = new Random(1);
        double[] x = random.doubles(5000).toArray();
        double[] y = random.doubles(5000).toArray();

        int[] order = TourBuilder.through(x, y, 1);

        double length = IntStream.range(1, 5000)
                .mapToDouble(k -> Math.hypot(x[order[k]] - x[order[k - 1]], y[order[k]] - y[order[k - 1]]))
                .sum();
        assertThat(length).isLessThan(1.1 * (0.7124 * Math.sqrt(5000) + 0.4));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 9, 300})
    void aTourVisitsEveryPointOnceThoughPointsRepeat(int count) {
        Random random = new Random(count);
        double[] x = random.ints(count, 0, 4).asDoubleStream().toArray();
        double[] y = random.ints(count, 0, 4).asDoubleStream().toArray();

        assertThat(TourBuilder.through(x, y, 4))
                .containsExactlyInAnyOrder(IntStream.range(0, count).toArray());
    }
}
