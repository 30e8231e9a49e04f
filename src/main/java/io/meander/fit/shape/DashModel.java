package io.meander.fit.shape;

import static io.meander.SpecChecks.require;
import static io.meander.fit.shape.InfeasibilityDiagnosis.format;
import static io.meander.fit.shape.InfeasibilityDiagnosis.formatDown;

import io.meander.density.Density;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SolverState;
import io.meander.fit.sampling.EdgeDirection;
import io.meander.fit.sampling.MedianSplitMatching;
import io.meander.fit.sampling.StratifiedSampler;
import io.meander.fit.support.IslandRebalancer;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/** Straight strokes of one length. Points 2k and 2k + 1 are the ends of dash k, and each has a cell of its own. */
public record DashModel(Domain domain, double length) implements ShapeModel {
    /** More than for {@link DotModel}, as dashes have no momentum. */
    private static final int COLD_ITERATIONS = 20;

    private static final double OVERSHOOT = 1.7;

    /** How far to look for an edge, in dash lengths. If less, dashes follow noise; if more, they miss detail. */
    private static final double EDGE_SEARCH_RADIUS = 1;

    /** As many dashes as {@code domain} has points. The model's own domain has twice as many, their ends. */
    public static DashModel of(Domain domain, double length) {
        double diagonal = Math.hypot(domain.width(), domain.height());
        require(
                length <= diagonal,
                "dashLength is " + format(length) + ", and no such dash fits into " + domain.width() + " x "
                        + domain.height() + " pixels; dashLength " + formatDown(diagonal) + " would work");
        return new DashModel(new Domain(domain.width(), domain.height(), 2 * domain.points()), length);
    }

    @Override
    public ShapeModel workingModel(Density density, int zoom, int lastCount) {
        return new DashModel(domain.zoomed(zoom), zoom * length);
    }

    @Override
    public Map<String, Double> bounds() {
        return Map.of("dashLength", length);
    }

    /** Each dash starts parallel to the nearest edge of the picture, like the hatching of an engraving. */
    @Override
    public SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress) {
        Sites centres = StratifiedSampler.sample(density, domain.points() / 2, random);
        Sites ends = new Sites(domain.points());
        for (int k = 0; k < centres.count(); k++) {
            double angle = EdgeDirection.at(density, centres.x[k], centres.y[k], EDGE_SEARCH_RADIUS * length, random);
            place(centres.x[k], centres.y[k], StrictMath.cos(angle), StrictMath.sin(angle), ends, k);
        }
        return new SolverState(ends, 0);
    }

    @Override
    public ColdStartTuning tuning() {
        return new ColdStartTuning(COLD_ITERATIONS, OVERSHOOT, 0);
    }

    @Override
    public boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random) {
        rebalancer.relocate(state.points, 2, random);
        project(state.points.copy(), state);
        return true;
    }

    @Override
    public void project(Sites targets, SolverState state) {
        for (int k = 0; k < domain.points() / 2; k++) {
            double dx = targets.x[2 * k + 1] - targets.x[2 * k];
            double dy = targets.y[2 * k + 1] - targets.y[2 * k];
            place(targets.x[2 * k] + dx / 2, targets.y[2 * k] + dy / 2, dx, dy, state.points, k);
        }
    }

    /** Centres dash k on (x, y) along (dx, dy), then turns and shifts it as little as needed to fit in the domain. */
    private void place(double x, double y, double dx, double dy, Sites ends, int k) {
        double norm = Math.sqrt(dx * dx + dy * dy);
        double narrowest = Math.sqrt(Math.max(0, length * length - (double) domain.height() * domain.height()));
        double spanX =
                Math.min(domain.width(), Math.max(narrowest, norm > 0 ? length * (Math.abs(dx) / norm) : length));
        double spanY = Math.sqrt(Math.max(0, length * length - spanX * spanX));
        double centreX = Math.max(spanX / 2, Math.min(domain.width() - spanX / 2, x));
        double centreY = Math.max(spanY / 2, Math.min(domain.height() - spanY / 2, y));
        ends.x[2 * k] = domain.clampX(centreX - Math.copySign(spanX / 2, dx));
        ends.y[2 * k] = domain.clampY(centreY - Math.copySign(spanY / 2, dy));
        ends.x[2 * k + 1] = domain.clampX(centreX + Math.copySign(spanX / 2, dx));
        ends.y[2 * k + 1] = domain.clampY(centreY + Math.copySign(spanY / 2, dy));
    }

    @Override
    public void renumberLike(Sites old, SolverState state) {
        Sites unordered = state.points.copy();
        int[] partners = MedianSplitMatching.match(centres(unordered), centres(old));
        for (int k = 0; k < partners.length; k++) {
            state.points.set(2 * partners[k], unordered, 2 * k);
            state.points.set(2 * partners[k] + 1, unordered, 2 * k + 1);
        }
    }

    private static Sites centres(Sites ends) {
        Sites centres = new Sites(ends.count() / 2);
        for (int k = 0; k < centres.count(); k++) {
            centres.x[k] = (ends.x[2 * k] + ends.x[2 * k + 1]) / 2;
            centres.y[k] = (ends.y[2 * k] + ends.y[2 * k + 1]) / 2;
        }
        return centres;
    }

    @Override
    public Sites finish(Sites points) {
        var rounding = CoordinateRounding.finerThan(Math.min(domain.spacing(), length / 2));
        Sites rounded = rounding.apply(startAt(points).points);
        ResultValidator.checkInside(rounded, domain);
        ResultValidator.checkLengths(rounded, 2, points.count() / 2, length);
        return rounded;
    }
}
