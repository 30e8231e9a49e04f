package io.meander.fit;

import io.meander.density.Density;
import io.meander.transport.Sites;
import io.meander.transport.Transport;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** The iteration of Algorithm 1, which lowers the transport distance from a density to a figure. Keeps only scratch. */
final class Descent {
    /** The imbalance at which Newton stops. At 5% its smooth part builds up from frame to frame; lower buys nothing. */
    static final double TOLERANCE = 0.008;

    /**
     * A void has less than this share of the mean density, and a starving cell less than this share of its due. Higher
     * leaves the mass of off-white paper to nobody, which drags the curve out; lower takes JPEG noise for mass.
     */
    private static final double VOID = 0.005;

    /** How far around a point to look for mass, in h. Farther misses thin voids; nearer sees the gaps in a halftone. */
    private static final double VOID_RADIUS = 0.5;

    /**
     * Up to this share of cells may be empty, and sit the iteration out. With more, many others are nearly empty and cut
     * Newton's steps to nothing, so it starts again from Voronoi cells. With none a single one spoils all potentials.
     */
    private static final double FEW = 0.001;

    private final Transport transport = new Transport();
    private final Carriers carriers = new Carriers(transport);
    private Sites targets = new Sites(0);
    private boolean isFree;
    private double distance;

    void load(Density density, Spec.Weights weights) {
        transport.load(density);
        isFree = weights == Spec.Weights.FREE;
    }

    /**
     * One iteration on the loaded density.
     *
     * @param overshoot 1 aims each point at its barycentre, and more aims beyond it
     * @param budget the most diagrams that Newton's method may use
     * @return whether the transport was solved. If not, the layout is still admissible
     */
    boolean iterate(Figure figure, Layout layout, double overshoot, int budget, SplittableRandom random) {
        Sites points = layout.points;
        if (isFree) { // the best weights are the masses of the Voronoi cells (proposition 4), so nothing needs
            // balancing
            Arrays.fill(points.potential, 0);
        }
        if (!startTransport(figure, points)) {
            return false;
        }
        boolean isBalanced = isFree || transport.balance(TOLERANCE, budget);
        distance = transport.distance();

        aimAtBarycentres(figure, points, overshoot);
        layout.inTransit.clear();
        for (int i = 0; i < points.count() && figure.crossesVoids(); i++) {
            layout.inTransit.set(i, !carriers.includes(i));
        }
        figure.aimWeightless(carriers, points, targets, random);
        figure.project(targets, layout);

        if (!isFree) {
            carriers.carryPotentials(points, targets);
        }
        return isBalanced;
    }

    /** Picks the points that carry mass, and measures their diagram, in which no cell is empty. */
    private boolean startTransport(Figure figure, Sites points) {
        Domain domain = figure.domain();
        carriers.choose(points, i -> figure.crossesVoids() && isInVoid(domain, points, i));
        Sites sites = carriers.sites;
        if (transport.start(sites) > FEW * sites.count()) {
            Arrays.fill(sites.potential, 0);
            transport.start(sites);
        }
        IntPredicate isStranded = site -> transport.isEmpty(site)
                || (transport.mass(site) * sites.count() < VOID && isInVoid(domain, sites, site));
        return !carriers.dismiss(isStranded) || transport.start(sites) == 0;
    }

    private boolean isInVoid(Domain domain, Sites points, int i) {
        double radius = VOID_RADIUS * domain.spacing();
        int left = (int) domain.clampX(points.x[i] - radius);
        int top = (int) domain.clampY(points.y[i] - radius);
        int right = (int) Math.ceil(domain.clampX(points.x[i] + radius));
        int bottom = (int) Math.ceil(domain.clampY(points.y[i] + radius));
        double areaShare = (double) (right - left) * (bottom - top) / domain.width() / domain.height();
        int middle = Math.min(domain.height() - 1, (top + bottom) / 2);
        return transport.massIn(left, middle, right, middle + 1) < VOID * areaShare // one row settles most cases
                && transport.massIn(left, top, right, bottom) < VOID * areaShare;
    }

    private void aimAtBarycentres(Figure figure, Sites points, double overshoot) {
        Domain domain = figure.domain();
        targets = targets.count() == points.count() ? targets : new Sites(points.count());
        for (int i = 0; i < points.count(); i++) {
            if (carriers.includes(i)) {
                int site = carriers.siteOf(i);
                targets.x[i] = domain.clampX(points.x[i] + overshoot * (transport.barycentreX(site) - points.x[i]));
                targets.y[i] = domain.clampY(points.y[i] + overshoot * (transport.barycentreY(site) - points.y[i]));
                if (!figure.crossesVoids() && isInVoid(domain, targets, i) && !isInVoid(domain, points, i)) {
                    targets.set(i, points, i); // its cell straddles a void, where it would be a stray
                }
            }
        }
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

    /** The transport distance in the last iteration's diagram. */
    double distance() {
        return distance;
    }

    /** The share of the loaded density's mass in the pixel columns [left, right) and rows [top, bottom). */
    double massIn(int left, int top, int right, int bottom) {
        return transport.massIn(left, top, right, bottom);
    }

    long diagrams() {
        return transport.diagrams();
    }
}
