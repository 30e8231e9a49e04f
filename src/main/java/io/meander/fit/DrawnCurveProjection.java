package io.meander.fit;

import static io.meander.SpecChecks.require;
import static io.meander.fit.model.SiteArrays.asPolyline;
import static io.meander.fit.model.SiteArrays.asSites;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveResampler;
import io.meander.curve.MultilevelProjector;
import io.meander.curve.Polyline;
import io.meander.fit.Trajectory.SolveSummary;
import io.meander.fit.model.CurvePartition;
import io.meander.fit.model.PointAttributes;
import io.meander.fit.model.SiteArrays;
import io.meander.fit.shape.CurveModel;
import io.meander.fit.shape.CurveSpec;
import io.meander.fit.shape.InfeasibilityDiagnosis;
import io.meander.fit.shape.ResolvedCurveSpec;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Projects curves that a user has drawn onto the nearest admissible ones, as in figure 4 of the paper. No density is
 * involved. Internal.
 */
public final class DrawnCurveProjection {
    /** The line width that the result's mean tone assumes, as a share of the domain's longer side. */
    private static final double LINE_WIDTH = 0.003;

    /**
     * A drawn curve of at least two points, in one or more outlines.
     *
     * @param starts the index of the first point of each outline. The pen is lifted between outlines
     * @param isTimed whether the points are samples at equal intervals of time. If not, only their path counts
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    public record DrawnCurve(double[] x, double[] y, List<Integer> starts, boolean isTimed, boolean isClosed) {
        /** The outlines if there is one for each curve. Otherwise all are joined into one, which the curves share. */
        private List<Polyline> outlinesFor(int curves) {
            Polyline whole = new Polyline(x, y);
            if (starts.size() != curves) {
                return List.of(whole);
            }
            return IntStream.range(0, curves)
                    .mapToObj(k -> IntStream.range(starts.get(k), k + 1 < curves ? starts.get(k + 1) : x.length))
                    .map(points -> whole.select(points.toArray()))
                    .toList();
        }
    }

    private DrawnCurveProjection() {}

    /**
     * The admissible curves nearest to {@code drawn}. The result's {@code w2} is the root mean square distance between
     * its points and those of the drawn curve.
     *
     * @param given the spec of a curve
     * @throws io.meander.InputException if the spec cannot be met
     */
    public static Trajectory project(DrawnCurve drawn, int width, int height, Spec given) {
        long began = System.nanoTime();
        Spec spec = withDefaultLength(given, drawn);
        require(
                spec.weights() == Spec.Weights.EQUAL && !spec.color(),
                "weights and color come from a picture, and a drawn curve has none; remove them");

        ResolvedCurveSpec all = SpecResolver.curveSpec(spec, width, height);
        CurveModel model = CurveModel.of(all);
        List<ResolvedCurveSpec> curves = all.perCurve();
        curves.forEach(curve -> new InfeasibilityDiagnosis(curve).check());

        Sites targets = sample(drawn, spec, all.admissible().hasEqualSteps());
        Sites points = model.finish(SiteArrays.join(new CurvePartition(spec.points(), spec.curves()), k -> {
            Polyline target = asPolyline(SiteArrays.slice(targets, k, curves.size()));
            CurveConstraints safe = curves.get(k).withRoundingMargin();
            return asSites(safe.contains(target) ? target : MultilevelProjector.project(target, safe));
        }));

        double length = 0;
        for (int k = 0; k < curves.size(); k++) {
            length += asPolyline(SiteArrays.slice(points, k, curves.size())).length(spec.closed());
        }
        double squares = 0;
        for (int i = 0; i < points.count(); i++) {
            squares += points.squaredDistance(i, targets.x[i], targets.y[i]);
        }
        double tone = Math.min(1, LINE_WIDTH * Math.max(width, height) * length / width / height);
        double rms = Math.sqrt(squares / points.count());
        long micros = (System.nanoTime() - began) / 1000;
        var summary = new SolveSummary(points, model.bounds(), tone, rms, false, micros / 1e3);
        return new Trajectory(spec, all.domain(), points, PointAttributes.none(points.count()), summary);
    }

    /** Resamples the drawing to the spec's number of points, divided among its curves. Every outline keeps its ends. */
    public static DrawnCurve resample(DrawnCurve drawn, Spec spec) {
        Sites samples = sample(drawn, spec, false);
        List<Integer> starts = new CurvePartition(spec.points(), spec.curves()).starts();
        return new DrawnCurve(samples.x, samples.y, starts, true, spec.closed());
    }

    /** Adds the drawing's length to a spec with {@code minRadius} but no {@code length} or {@code maxStep}. */
    private static Spec withDefaultLength(Spec spec, DrawnCurve drawn) {
        List<Polyline> outlines = drawn.outlinesFor(spec.curves());
        boolean isClosed = drawn.isClosed || (spec.closed() && outlines.size() == spec.curves());
        double length =
                outlines.stream().mapToDouble(line -> line.length(isClosed)).sum();
        boolean hasLength = spec.length().isPresent() || spec.maxStep().isPresent();
        boolean adds = spec.minRadius().isPresent() && !hasLength && CurveSpec.isValidLength(length);
        return adds ? spec.toBuilder().length(length).build() : spec;
    }

    /** The target of each point: at equal times if the drawing is timed and steps may vary, else at equal distances. */
    private static Sites sample(DrawnCurve drawn, Spec spec, boolean hasEqualSteps) {
        List<Polyline> outlines = drawn.outlinesFor(spec.curves());
        CurvePartition partition = new CurvePartition(spec.points(), outlines.size());
        boolean isClosed = spec.closed() && outlines.size() == spec.curves();
        return SiteArrays.join(partition, k -> {
            Polyline line = closeIfNeeded(outlines.get(k), drawn, isClosed);
            double[] times = new double[line.count() + (isClosed ? 1 : 0)];
            Arrays.setAll(times, i -> i);
            return asSites(
                    drawn.isTimed && !hasEqualSteps
                            ? CurveResampler.atEqualTimes(line, times, partition.size(k))
                            : CurveResampler.atEqualDistances(line, isClosed, partition.size(k)));
        });
    }

    /** Repeats the first point at the end if the outline is a lone point, or an untimed loop for an open curve. */
    private static Polyline closeIfNeeded(Polyline outline, DrawnCurve drawn, boolean isClosed) {
        int size = outline.count();
        boolean returns = size == 1 || (drawn.isClosed && !isClosed && !drawn.isTimed);
        return outline.select(
                IntStream.range(0, size + (returns ? 1 : 0)).map(i -> i % size).toArray());
    }
}
