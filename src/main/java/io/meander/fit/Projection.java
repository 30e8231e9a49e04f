package io.meander.fit;

import io.meander.InputException;
import io.meander.curve.CurveSet;
import io.meander.curve.Nearest;
import io.meander.curve.Polyline;
import io.meander.curve.Resampling;
import io.meander.transport.Sites;
import java.util.Arrays;

/** The admissible curve nearest to a drawn one, as in figure 4 of the paper. No density takes part. Internal. */
public final class Projection {
    /** The width of the line in a picture of the result, as a share of the domain's longer side. */
    private static final double LINE = 0.003;

    /**
     * A drawn curve of at least two points.
     *
     * @param isTimed whether the points are samples at equal intervals of time. If not, only their line counts
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    public record Target(double[] x, double[] y, boolean isTimed, boolean isClosed) {}

    private Projection() {}

    /**
     * The trajectory's {@code w2} is the root mean square distance between its points and the drawn curve's.
     *
     * @param given the spec of a curve
     * @throws InputException if the spec cannot be met
     */
    public static Trajectory of(Target drawn, int width, int height, Spec given) {
        long began = System.nanoTime();
        Spec spec = withLength(given, drawn);

        SpecRules.require(
                spec.weights() == Spec.Weights.EQUAL && !spec.color(),
                "weights and color come from a picture, and a drawn curve has none; remove them");

        Constraints constraints = new Constraints(spec, new Domain(width, height, spec.points()));
        Curve figure = Curve.of(constraints);
        Clash.check(constraints);

        Polyline target = sample(drawn, constraints.promised());
        boolean isAdmissible = constraints.safe().contains(target);
        Sites points = figure.finish(Curve.sites(isAdmissible ? target : Nearest.to(target, constraints.safe())));

        double squares = 0;
        for (int i = 0; i < points.count(); i++) {
            squares += points.squaredDistance(i, target.x[i], target.y[i]);
        }
        double ink = LINE * Math.max(width, height) * Curve.line(points).length(spec.closed());
        long micros = (System.nanoTime() - began) / 1000;
        return new Trajectory(
                spec,
                figure.domain(),
                figure.bounds(),
                new Marks(points, new float[0], new int[0], Math.min(1, ink / width / height)),
                new Trajectory.Origin(points, Math.sqrt(squares / points.count()), false, micros / 1e3));
    }

    /** A geometric curve is as long as the drawing, unless the spec says otherwise. */
    private static Spec withLength(Spec spec, Target drawn) {
        double length = new Polyline(drawn.x, drawn.y).length(drawn.isClosed || spec.closed());
        boolean lacksLength = spec.minRadius().isPresent()
                && spec.length().isEmpty()
                && spec.maxStep().isEmpty();
        return lacksLength && SpecRules.isLength(length)
                ? spec.toBuilder().length(length).build()
                : spec;
    }

    /** Equal steps have their own timing. A loop that is projected on an open curve is gone round to its start. */
    private static Polyline sample(Target drawn, CurveSet set) {
        int size = drawn.x.length;
        boolean returns = drawn.isClosed && !set.isClosed() && !drawn.isTimed;
        Polyline line = new Polyline(size + (returns ? 1 : 0));
        Arrays.setAll(line.x, i -> drawn.x[i % size]);
        Arrays.setAll(line.y, i -> drawn.y[i % size]);
        if (!drawn.isTimed || set.hasEqualSteps()) {
            return Resampling.evenly(line, set.isClosed(), set.count());
        }
        double[] times = new double[size + (set.isClosed() ? 1 : 0)];
        Arrays.setAll(times, k -> k);
        return Resampling.atEqualTimes(line, times, set.count());
    }
}
