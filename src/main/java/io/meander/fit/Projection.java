package io.meander.fit;

import io.meander.InputException;
import io.meander.curve.CurveSet;
import io.meander.curve.Nearest;
import io.meander.curve.Polyline;
import io.meander.curve.Resampling;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The admissible curves nearest to drawn ones, as in figure 4 of the paper. No density takes part. Internal. */
public final class Projection {
    /** The width of the line in a picture of the result, as a share of the domain's longer side. */
    private static final double LINE = 0.003;

    /**
     * A drawn curve of at least two points.
     *
     * @param starts the number of the first point of each outline, between which the pen is lifted
     * @param isTimed whether the points are samples at equal intervals of time. If not, only their line counts
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    public record Target(double[] x, double[] y, List<Integer> starts, boolean isTimed, boolean isClosed) {
        /** One for each curve if there are just as many. Otherwise they are joined into one, which the curves share. */
        private List<Polyline> outlinesFor(int curves) {
            Polyline whole = new Polyline(x, y);
            return starts.size() != curves
                    ? List.of(whole)
                    : IntStream.range(0, curves)
                            .mapToObj(
                                    k -> IntStream.range(starts.get(k), k + 1 < curves ? starts.get(k + 1) : x.length))
                            .map(points -> whole.select(points.toArray()))
                            .toList();
        }
    }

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

        Constraints all = new Constraints(spec, new Domain(width, height, spec.points()));
        List<Constraints> each = all.each();
        each.forEach(Clash::checkAtAGlance);
        each.forEach(Clash::check);

        Split split = new Split(spec.points(), spec.curves());
        Sites targets = sample(drawn, spec, all.promised().hasEqualSteps());
        Sites points = new Sites(spec.points());
        double length = 0;
        for (int k = 0; k < spec.curves(); k++) {
            Sites curve = nearest(Curve.line(Layout.part(targets, split.start(k), split.start(k + 1))), each.get(k));
            Layout.put(curve, points, split.start(k));
            length += Curve.line(curve).length(spec.closed());
        }

        double squares = 0;
        for (int i = 0; i < points.count(); i++) {
            squares += points.squaredDistance(i, targets.x[i], targets.y[i]);
        }
        double ink = LINE * Math.max(width, height) * length;
        long micros = (System.nanoTime() - began) / 1000;
        return new Trajectory(
                spec,
                all.domain(),
                all.named(),
                new Marks(points, new float[0], new int[0], Math.min(1, ink / width / height)),
                new Trajectory.Origin(points, Math.sqrt(squares / points.count()), false, micros / 1e3));
    }

    private static Sites nearest(Polyline target, Constraints constraints) {
        CurveSet safe = constraints.safe();
        return Curve.of(constraints).finish(Curve.sites(safe.contains(target) ? target : Nearest.to(target, safe)));
    }

    /** The drawing with the spec's number of points, of which each curve has its share. Every outline keeps its ends. */
    public static Target dealtOut(Target drawn, Spec spec) {
        Polyline samples = Curve.line(sample(drawn, spec, false));
        return new Target(samples.x, samples.y, new Split(spec.points(), spec.curves()).starts(), true, spec.closed());
    }

    /** A geometric curve is as long as the drawing, unless the spec says otherwise. */
    private static Spec withLength(Spec spec, Target drawn) {
        List<Polyline> outlines = drawn.outlinesFor(spec.curves());
        boolean isClosed = drawn.isClosed || (spec.closed() && outlines.size() == spec.curves());
        double length =
                outlines.stream().mapToDouble(line -> line.length(isClosed)).sum();
        boolean lacksLength = spec.minRadius().isPresent()
                && spec.length().isEmpty()
                && spec.maxStep().isEmpty();
        return lacksLength && SpecRules.isLength(length)
                ? spec.toBuilder().length(length).build()
                : spec;
    }

    /** Equal steps have their own timing. */
    private static Sites sample(Target drawn, Spec spec, boolean hasEqualSteps) {
        List<Polyline> outlines = drawn.outlinesFor(spec.curves());
        Split split = new Split(spec.points(), outlines.size());
        boolean isClosed = spec.closed() && outlines.size() == spec.curves();
        Sites samples = new Sites(spec.points());
        for (int k = 0; k < outlines.size(); k++) {
            Polyline line = forCurve(outlines.get(k), drawn, isClosed);
            double[] times = new double[line.count() + (isClosed ? 1 : 0)];
            Arrays.setAll(times, i -> i);
            Polyline part = drawn.isTimed && !hasEqualSteps
                    ? Resampling.atEqualTimes(line, times, split.size(k))
                    : Resampling.evenly(line, isClosed, split.size(k));
            Layout.put(Curve.sites(part), samples, split.start(k));
        }
        return samples;
    }

    /** A loop that is projected on an open curve is gone round to its start, and so is a lone point. */
    private static Polyline forCurve(Polyline outline, Target drawn, boolean isClosed) {
        int size = outline.count();
        boolean returns = size == 1 || (drawn.isClosed && !isClosed && !drawn.isTimed);
        return outline.select(
                IntStream.range(0, size + (returns ? 1 : 0)).map(i -> i % size).toArray());
    }
}
