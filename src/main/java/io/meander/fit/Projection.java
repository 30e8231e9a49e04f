package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.curve.Nearest;
import io.meander.curve.Polyline;
import io.meander.curve.Resampling;
import io.meander.transport.Sites;
import java.util.Arrays;

/** The admissible curve nearest to a drawn one, as in figure 4 of the paper. No density takes part. Internal. */
public final class Projection {
    /** The width of the line in a picture of the result, as a share of the domain's longer side. */
    private static final double LINE = 0.003;

    private Projection() {}

    /**
     * The trajectory's {@code w2} is the root mean square distance between its points and the drawn curve's.
     *
     * @param isTimed whether the points are samples at equal intervals of time. If not, only their line counts
     * @throws InputException if the spec is not that of a curve, or cannot be met
     */
    public static Trajectory of(double[] x, double[] y, boolean isTimed, int width, int height, Spec spec) {
        long began = System.nanoTime();
        require(spec.shape() == Spec.Shape.CURVE, "only a curve can be projected; set shape to curve");
        require(
                spec.weights() == Spec.Weights.EQUAL && !spec.color(),
                "weights and color come from a picture, and a drawn curve has none; remove them");
        require(x.length >= 2, "the drawing has " + x.length + " points; a curve needs at least 2");
        Constraints constraints = new Constraints(spec, new Domain(width, height, spec.points()));
        Curve figure = Curve.of(spec, width, height);
        Clash.check(constraints);

        Polyline target =
                target(new Polyline(x, y), isTimed && !constraints.promised().hasEqualSteps(), spec);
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

    private static Polyline target(Polyline drawn, boolean keepsTime, Spec spec) {
        if (!keepsTime) {
            return Resampling.evenly(drawn, spec.closed(), spec.points());
        }
        double[] times = new double[drawn.count() + (spec.closed() ? 1 : 0)];
        Arrays.setAll(times, k -> k);
        return Resampling.atEqualTimes(drawn, times, spec.points());
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(Code.BAD_SPEC, problem);
        }
    }
}
