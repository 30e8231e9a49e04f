package io.meander.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks a trajectory against its spec, with the documented tolerances and none of the solver's code. */
public final class TrajectoryAssertions {
    private TrajectoryAssertions() {}

    public static MeasuredDrawing assertMeetsSpec(Trajectory trajectory) {
        Spec spec = trajectory.spec();
        MeasuredDrawing drawing = MeasuredDrawing.of(trajectory);
        List<MeasuredDrawing> curves = drawing.cut(spec.curves());
        curves.forEach(MeasuredDrawing::assertAdmissible);
        boolean isDashes = spec.shape() == Spec.Shape.DASHES;
        assertThat(trajectory.size()).isEqualTo(spec.points() * (isDashes ? 2 : 1));
        assertThat(IntStream.range(0, trajectory.size())
                        .mapToDouble(trajectory::weight)
                        .sum())
                .isCloseTo(1, within(1e-9));
        for (int k = 0; isDashes && k < spec.points(); k++) {
            double length = spec.dashLength().orElse(trajectory.bounds().get("dashLength"));
            assertThat(step(drawing, 2 * k)).isCloseTo(length, within(1e-3 * length));
        }
        if (spec.shape() == Spec.Shape.CURVE) {
            double length = spec.length().orElse(trajectory.bounds().getOrDefault("length", Double.NaN));
            int steps = spec.closed() ? spec.points() : spec.points() - spec.curves();
            curves.forEach(curve -> assertCurve(curve, spec, length / steps));
            assertPinsAndMean(drawing, spec);
        }
        return drawing;
    }

    private static void assertCurve(MeasuredDrawing curve, Spec spec, double equal) {
        int steps = spec.closed() ? curve.x().length : curve.x().length - 1;
        double maxAccel = Math.min(
                spec.maxAccel().orElse(curve.maxAccel()),
                spec.minRadius().isPresent()
                        ? equal * equal / spec.minRadius().getAsDouble()
                        : Double.POSITIVE_INFINITY);
        for (int i = 0; i < steps; i++) {
            boolean isBent = (spec.closed() || i + 1 < steps) && bend(curve, i) > maxAccel;
            boolean isUnequal = Math.abs(step(curve, i) - equal) > 1e-3 * equal;
            assertThat(isBent || isUnequal || step(curve, i) > spec.maxStep().orElse(curve.maxStep()))
                    .as("step %d of %s, and then a bend of %s", i, step(curve, i), bend(curve, i))
                    .isFalse();
        }
    }

    private static void assertPinsAndMean(MeasuredDrawing curve, Spec spec) {
        for (Spec.Pin pin : spec.pins()) {
            assertThat(Math.hypot(curve.x()[pin.index()] - pin.x(), curve.y()[pin.index()] - pin.y()))
                    .isLessThan(0.01);
        }
        spec.mean()
                .ifPresent(mean -> assertThat(Math.hypot(
                                Arrays.stream(curve.x()).average().orElseThrow() - mean.x(),
                                Arrays.stream(curve.y()).average().orElseThrow() - mean.y()))
                        .isLessThan(0.01));
    }

    /** From point i to the next, which after the last is the first. */
    public static double step(MeasuredDrawing curve, int i) {
        int j = (i + 1) % curve.x().length;
        return Math.hypot(curve.x()[j] - curve.x()[i], curve.y()[j] - curve.y()[i]);
    }

    private static double bend(MeasuredDrawing curve, int i) {
        int j = (i + 1) % curve.x().length;
        int k = (i + 2) % curve.x().length;
        return Math.hypot(
                curve.x()[i] - 2 * curve.x()[j] + curve.x()[k], curve.y()[i] - 2 * curve.y()[j] + curve.y()[k]);
    }
}
