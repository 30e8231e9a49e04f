package io.meander.fit;

import io.meander.density.Density;
import io.meander.density.Tones;
import io.meander.transport.Sites;
import io.meander.transport.Transport;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * The iteration of Algorithm 1, which lowers the transport distance from a density to a figure. One object serves the
 * fits of many streams in turn, so it holds no result: all that an iteration finds goes into the caller's {@link Layout}.
 */
final class Descent {
    /** The imbalance at which Newton stops. At 5% its smooth part builds up from frame to frame; lower buys nothing. */
    static final double TOLERANCE = 0.008;

    /**
     * Up to this share of cells may be empty, and sit the iteration out. With more, many others are nearly empty and cut
     * Newton's steps to nothing, so it starts again from Voronoi cells. With none a single one spoils all potentials.
     */
    private static final double FEW = 0.001;

    private final Transport transport = new Transport();
    private final Carriers carriers = new Carriers(transport);
    private final Sites before = new Sites(0);
    private Sites targets = new Sites(0);
    private Density density = Tones.even(1, 1);
    private boolean isFree;

    void load(Density newDensity, Spec.Weights weights) {
        density = newDensity;
        transport.load(density);
        isFree = weights == Spec.Weights.FREE;
    }

    /** How far an iteration takes the points. */
    enum Pace {
        /** To their barycentres, but against {@link Friction}: for a shape that is on show. */
        GENTLE,
        PLAIN,
        /** Beyond them, by the figure's overshoot and momentum. Must follow an iteration on the same layout. */
        HEADLONG
    }

    /**
     * One iteration on the loaded density.
     *
     * @param budget the most diagrams that Newton's method may use
     * @return whether the transport was solved. If not, the layout is still admissible
     */
    boolean iterate(Figure figure, Layout layout, Pace pace, int budget, SplittableRandom random) {
        Sites points = layout.points;
        if (isFree) { // the best weights are the masses of the Voronoi cells (proposition 4)
            Arrays.fill(points.potential, 0);
        }
        Shore shore = new Shore(transport, density, figure.domain());
        boolean hasStarted = startTransport(figure, points, shore);
        boolean isBalanced = hasStarted && (isFree || transport.balance(TOLERANCE, budget));
        layout.distance = transport.distance();
        if (!hasStarted) {
            remember(points);
            return false;
        }

        aimAtBarycentres(points);
        if (pace == Pace.HEADLONG) {
            aimFarther(figure, points);
        }
        figure.aimWeightless(carriers, layout, targets, random);
        if (!figure.crossesVoids()) {
            shore.keepAshore(points, targets);
        }
        remember(points);
        figure.project(targets, layout);
        if (pace == Pace.GENTLE) {
            Friction.apply(before, points, figure.domain());
        }

        if (!isFree) {
            carriers.carryPotentials(points, targets);
        }
        return isBalanced;
    }

    /** Picks the points that carry mass, and measures their diagram, in which no cell is empty. */
    private boolean startTransport(Figure figure, Sites points, Shore shore) {
        carriers.choose(
                points,
                i -> figure.isCrowdedOut(i) || (figure.crossesVoids() && shore.isVoid(points.x[i], points.y[i])));
        Sites sites = carriers.sites;
        if (transport.start(sites) > FEW * sites.count()) {
            Arrays.fill(sites.potential, 0);
            transport.start(sites);
        }
        IntPredicate isStranded = site -> transport.isEmpty(site)
                || (transport.mass(site) * sites.count() < Shore.VOID && shore.isVoid(sites.x[site], sites.y[site]));
        return !carriers.dismiss(isStranded) || transport.start(sites) == 0;
    }

    private void aimAtBarycentres(Sites points) {
        targets = targets.count() == points.count() ? targets : new Sites(points.count());
        for (int i = 0; i < points.count(); i++) {
            if (carriers.includes(i)) {
                int site = carriers.siteOf(i);
                targets.x[i] = transport.barycentreX(site);
                targets.y[i] = transport.barycentreY(site);
            } else {
                targets.set(i, points, i);
            }
        }
    }

    private void aimFarther(Figure figure, Sites points) {
        Domain domain = figure.domain();
        double beyond = figure.overshoot() - 1;
        double momentum = figure.momentum();
        for (int i = 0; i < points.count(); i++) {
            double x = targets.x[i] + beyond * (targets.x[i] - points.x[i]) + momentum * (points.x[i] - before.x[i]);
            double y = targets.y[i] + beyond * (targets.y[i] - points.y[i]) + momentum * (points.y[i] - before.y[i]);
            targets.x[i] = domain.clampX(x);
            targets.y[i] = domain.clampY(y);
        }
    }

    private void remember(Sites points) {
        before.resize(points.count());
        System.arraycopy(points.x, 0, before.x, 0, points.count());
        System.arraycopy(points.y, 0, before.y, 0, points.count());
    }

    /** The share of the loaded density that is nearer to each of {@code points}, which have no potentials, than to others. */
    float[] nearestMasses(Sites points) {
        transport.start(points);
        float[] masses = new float[points.count()];
        for (int i = 0; i < masses.length; i++) {
            masses[i] = (float) Math.max(0, transport.mass(i));
        }
        return masses;
    }

    /** The share of the loaded density's mass in the pixel columns [left, right) and rows [top, bottom). */
    double massIn(int left, int top, int right, int bottom) {
        return transport.massIn(left, top, right, bottom);
    }

    long diagrams() {
        return transport.diagrams();
    }
}
