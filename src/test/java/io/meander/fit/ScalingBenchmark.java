package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.GreyImage;
import io.meander.fit.Spec.Shape;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cold fits of ten times the points or pixels, in a warm JVM. The method is in docs/performance.md. */
class ScalingBenchmark {
    private static final int ROUNDS = 5;

    private record ColdFitCost(double seconds, double bytes) {}

    @BeforeAll
    static void printHeader() {
        System.out.println("| Shape | From | To | Time | Memory |");
    }

    @ParameterizedTest
    @CsvSource({
        "DOTS, 1024, 16384, 1024, 163840",
        "CURVE, 1024, 16384, 1024, 163840",
        "DOTS, 1024, 16384, 3238, 16384",
        "CURVE, 1024, 16384, 3238, 16384"
    })
    void tenfold(Shape shape, int side, int points, int newSide, int newPoints) {
        double[] times = new double[ROUNDS];
        double memory = 0;
        for (int round = -1; round < ROUNDS; round++) {
            ColdFitCost small = fit(shape, side, points);
            ColdFitCost large = fit(shape, newSide, newPoints);
            times[Math.max(0, round)] = large.seconds / small.seconds;
            memory = large.bytes / small.bytes;
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d on %d² | %,d on %d² | × %.1f | × %.1f |%n",
                shape,
                points,
                side,
                newPoints,
                newSide,
                MeasuredDrawing.median(times),
                memory);
    }

    /** The solver's arrays only grow, so what a fitter holds afterwards is close to its peak. */
    private static ColdFitCost fit(Shape shape, int side, int points) {
        long empty = liveHeap();
        GreyImage image = TestScenes.spot(side, side, 0);
        Fitter fitter = new Fitter(Spec.builder().shape(shape).points(points).build());
        Trajectory trajectory = fitter.update(image);
        ColdFitCost cost = new ColdFitCost(trajectory.solveMillis() / 1000, liveHeap() - empty);
        Reference.reachabilityFence(fitter);
        assertThat(MeasuredDrawing.of(trajectory).assertAdmissible().quality(image.darkness()))
                .isGreaterThan(27);
        return cost;
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
