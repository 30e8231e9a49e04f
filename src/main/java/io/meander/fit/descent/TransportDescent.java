package io.meander.fit.descent;

import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import io.meander.density.ToneFilters;
import io.meander.fit.model.Domain;
import io.meander.fit.model.SolverState;
import io.meander.fit.support.ActiveSites;
import io.meander.fit.support.VoidDetector;
import io.meander.transport.Sites;
import io.meander.transport.TransportSolver;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * One iteration of Algorithm 1: solve the transport, aim each point at its cell's barycentre, and project onto the
 * admissible shapes. It lowers the transport distance from the density to the shape.
 *
 * <p>One object serves the fits of many streams in turn, so it holds only working memory. Every result goes into the
 * caller's {@link SolverState}.
 */
public final class TransportDescent {
    /** The share of mass that Newton's method may leave misplaced. At 5% smooth errors build up; less gains nothing. */
    private static final double TOLERANCE = 0.008;

    /**
     * Up to this share of cells may be empty, and their points skip the iteration. With more, many other cells are
     * nearly empty and force tiny Newton steps, so the potentials are reset to 0 (Voronoi cells). If this were 0, a
     * single empty cell would discard all potentials.
     */
    private static final double MAX_EMPTY_SHARE = 0.001;

    private final TransportSolver transport = new TransportSolver();
    private final ActiveSites activeSites = new ActiveSites(transport);
    private final Sites previous = new Sites(0);
    private Sites targets = new Sites(0);
    private Density density = ToneFilters.uniform(1, 1);
    private boolean hasFreeWeights;

    public void load(Density newDensity, boolean areWeightsFree) {
        density = newDensity;
        transport.load(density);
        hasFreeWeights = areWeightsFree;
    }

    /** How densely the points will lie. With free weights that is the square root of the density. */
    Density pointDensity() {
        return hasFreeWeights ? DensityStatistics.squareRoot(density) : density;
    }

    boolean hasFreeWeights() {
        return hasFreeWeights;
    }

    /** How far an iteration moves the points. */
    public enum StepMode {
        /** To their barycentres, less the {@link DeadBand}. For warm updates, in which every move is seen. */
        DAMPED,
        PLAIN,
        /** Past the barycentres, by overshoot and momentum. Must follow an iteration on the same state. */
        ACCELERATED
    }

    /**
     * Runs one iteration on the loaded density.
     *
     * @param budget the most diagrams that Newton's method may use
     * @return whether the transport was solved. If not, the state is still admissible
     */
    public boolean iterate(ShapeModel model, SolverState state, StepMode mode, int budget, SplittableRandom random) {
        Sites points = state.points;
        if (hasFreeWeights) { // the best weights are the masses of the Voronoi cells (proposition 4)
            Arrays.fill(points.potential, 0);
        }
        VoidDetector voidDetector = new VoidDetector(transport, density, model.domain());
        boolean hasStarted = startTransport(model, points, voidDetector);
        boolean isBalanced = hasStarted && (hasFreeWeights || transport.balance(TOLERANCE, budget));
        state.distance = transport.distance();
        if (!hasStarted) {
            savePrevious(points);
            return false;
        }

        aimAtBarycentres(points);
        if (mode == StepMode.ACCELERATED) {
            extrapolateTargets(model, points);
        }
        model.aimWeightless(activeSites, state, targets, random);
        if (!model.crossesVoids()) {
            voidDetector.keepOutOfVoids(points, targets);
        }
        savePrevious(points);
        model.project(targets, state);
        if (mode == StepMode.DAMPED) {
            DeadBand.apply(previous, points, model.domain());
        }

        if (!hasFreeWeights) {
            activeSites.transferPotentials(points, targets);
        }
        return isBalanced;
    }

    /** Selects the active sites and computes their diagram. Returns whether all its cells are non-empty. */
    private boolean startTransport(ShapeModel model, Sites points, VoidDetector voidDetector) {
        IntPredicate isInVoid = i -> model.crossesVoids() && voidDetector.isVoid(points.x[i], points.y[i]);
        activeSites.select(points, i -> model.isDuplicatePin(i) || isInVoid.test(i));
        Sites sites = activeSites.sites;
        if (transport.start(sites) > MAX_EMPTY_SHARE * sites.count()) {
            Arrays.fill(sites.potential, 0);
            transport.start(sites);
        }
        IntPredicate lacksMass = site -> transport.isEmpty(site)
                || (transport.mass(site) * sites.count() < VoidDetector.VOID
                        && voidDetector.isVoid(sites.x[site], sites.y[site]));
        return !activeSites.deactivate(lacksMass) || transport.start(sites) == 0;
    }

    private void aimAtBarycentres(Sites points) {
        targets = targets.count() == points.count() ? targets : new Sites(points.count());
        for (int i = 0; i < points.count(); i++) {
            if (activeSites.isActive(i)) {
                int site = activeSites.siteOf(i);
                targets.x[i] = transport.barycentreX(site);
                targets.y[i] = transport.barycentreY(site);
            } else {
                targets.set(i, points, i);
            }
        }
    }

    private void extrapolateTargets(ShapeModel model, Sites points) {
        Domain domain = model.domain();
        double beyond = model.tuning().overshoot() - 1;
        double momentum = model.tuning().momentum();
        for (int i = 0; i < points.count(); i++) {
            double x = targets.x[i] + beyond * (targets.x[i] - points.x[i]) + momentum * (points.x[i] - previous.x[i]);
            double y = targets.y[i] + beyond * (targets.y[i] - points.y[i]) + momentum * (points.y[i] - previous.y[i]);
            targets.x[i] = domain.clampX(x);
            targets.y[i] = domain.clampY(y);
        }
    }

    private void savePrevious(Sites points) {
        previous.resize(points.count());
        System.arraycopy(points.x, 0, previous.x, 0, points.count());
        System.arraycopy(points.y, 0, previous.y, 0, points.count());
    }

    /** The share of the loaded density in the Voronoi cell of each of {@code points}, whose potentials must be 0. */
    public float[] voronoiMasses(Sites points) {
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

    public long diagrams() {
        return transport.diagramCount();
    }
}
