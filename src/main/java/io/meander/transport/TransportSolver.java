package io.meander.transport;

import io.meander.density.Density;
import java.util.Arrays;

/**
 * Solves semi-discrete optimal transport from a density to sites of equal weight (section 3 of the paper). The plan
 * sends each cell of a power diagram to its site, and is optimal, or <em>balanced</em>, when the potentials give all
 * cells the same target mass. A cell's <em>deficit</em> is the target mass less its own.
 *
 * <p>Call {@link #load} with a density, {@link #start} with sites and then {@link #balance}; read the barycentres; and
 * {@link #moveSites} for the next iteration. An instance serves any number of problems, on one thread at a time, and
 * allocates only for a problem larger than all before. Problems before the last load affect its speed, never a result.
 */
public final class TransportSolver {
    /** The relative residual of a linear solve. A tighter one saves no Newton steps; a looser one needs more. */
    private static final double SOLVE_TOLERANCE = 0.2;

    /**
     * The root mean square residual of a linear solve, as a share of the target mass. It matters only on long moves.
     * Several times more empties cells in {@link #moveSites}; less costs iterations and saves no diagram.
     */
    private static final double MAX_RESIDUAL = 0.05;

    /**
     * The regularisation ε of equation 19, times the number of sites. Much more slows the smoothest part of the error;
     * much less gives enormous steps on an island of mass that only the density floor links to the rest.
     */
    private static final double REGULARISATION = 0.05;

    /** A step must leave each cell this share of its mass. More shortens good steps; less leaves slivers that stall. */
    private static final double MIN_KEPT_MASS = 0.05;

    /**
     * The share of the initial error that shortened Newton steps may leave. What they leave is the smooth part, which
     * hardly shows in the imbalance but shifts all barycentres: at 3/4, single frames lose 5 dB.
     */
    private static final double MAX_REMAINING_ERROR = 0.4;

    /** Below this share of the target mass, a cell's mass is rounding error and the cell counts as empty. */
    private static final double EMPTY_MASS = 1e-9;

    private final RowPrefixSums sums = new RowPrefixSums();
    private final RegularTriangulation triangulation = new RegularTriangulation();
    private final LaguerreCells cells = new LaguerreCells(sums);
    private final IslandBalancer islands = new IslandBalancer();
    private final NewtonDamping damping = new NewtonDamping();
    private final LaplacianSolver solver = new LaplacianSolver();
    private Sites sites = new Sites(0);
    private double[] deficit = {};
    private double[] step = {};
    private double[] trial = {};
    private double[] minMass = {};

    /** For {@link #moveSites}: each site's displacement, and its dot product with the cell's barycentre. */
    private double[] moveX = {};

    private double[] moveY = {};
    private double[] pivot = {};

    /** Whether Newton has made a step on this density. */
    private boolean hasStepped;

    private boolean isBalanced;
    private long diagramCount;

    /** Sets the density, which must have mass. */
    public void load(Density density) {
        sums.load(density);
        solver.invalidatePreconditioner();
        hasStepped = false;
    }

    /** The share of all mass in the pixel columns [left, right) and rows [top, bottom), which lie in the domain. */
    public double massIn(int left, int top, int right, int bottom) {
        return sums.massIn(left, top, right, bottom) / sums.total();
    }

    /**
     * Measures the diagram of {@code newSites}, whose potentials later calls change in place. There must be at least
     * one site, and all must be in or close to the domain.
     *
     * @return the number of empty cells, which must be zero for {@link #balance}
     */
    public int start(Sites newSites) {
        sites = newSites;
        int count = sites.count();
        if (step.length < count) {
            deficit = new double[sites.x.length];
            step = new double[deficit.length];
            trial = new double[deficit.length];
            minMass = new double[deficit.length];
            moveX = new double[deficit.length];
            moveY = new double[deficit.length];
            pivot = new double[deficit.length];
        }
        buildDiagram();
        int empty = 0;
        for (int i = 0; i < count; i++) {
            empty += isEmpty(i) ? 1 : 0;
        }
        return empty;
    }

    /** Whether a site's cell has no mass: the site is hidden, or repeated, or its cell lies outside the domain. */
    public boolean isEmpty(int site) {
        return !(cells.mass[site] > EMPTY_MASS * targetMass());
    }

    /**
     * Takes damped Newton steps on the potentials (Algorithm 2), until the imbalance Σ |deficit| is within
     * {@code tolerance} of all mass, not counting what {@link IslandBalancer} tolerates. No step empties a cell. A new
     * density gets at least one step, since a smooth change hardly shows in the imbalance.
     *
     * @return false if {@code budget} diagrams were not enough
     */
    public boolean balance(double tolerance, int budget) {
        long limit = diagramCount + budget;
        damping.reset();
        isBalanced = findDeficits() <= tolerance && hasStepped;
        for (double left = 1, length = 1; !isBalanced && length > 0; ) {
            length = newtonStep(limit);
            damping.adaptTo(length);
            left *= 1 - length;
            isBalanced = findDeficits() <= tolerance && left <= MAX_REMAINING_ERROR;
        }
        return isBalanced;
    }

    /** Computes the deficits, and returns the sum of their absolute values as a share of all mass. */
    private double findDeficits() {
        for (int i = 0; i < sites.count(); i++) {
            deficit[i] = targetMass() - cells.mass[i];
        }
        islands.subtractAllowedImbalance(cells, sites.count(), targetMass(), deficit);
        double sum = 0;
        for (int i = 0; i < sites.count(); i++) {
            sum += Math.abs(deficit[i]);
        }
        return sum / sums.total();
    }

    /** Returns the share of the full step that was taken, or zero if the budget of diagrams ran out. */
    private double newtonStep(long limit) {
        for (int i = 0; i < sites.count(); i++) {
            minMass[i] = Math.max(EMPTY_MASS * targetMass(), MIN_KEPT_MASS * Math.min(targetMass(), cells.mass[i]));
        }
        solveForStep();
        hasStepped = true;
        for (double length = 1; diagramCount < limit; length /= 2) {
            for (int i = 0; i < sites.count(); i++) {
                trial[i] = sites.potential[i] + length * step[i];
            }
            diagramCount++;
            if (triangulation.updatePotentials(trial) && measureTrial()) {
                System.arraycopy(trial, 0, sites.potential, 0, sites.count());
                return length;
            }
        }
        buildDiagram();
        return 0;
    }

    /**
     * Moves the sites to (x, y), and changes their potentials so that, to first order, every cell then has the target
     * mass. This costs a linear solve and no diagram. Barycentres and masses stay those of the old diagram until the
     * next {@link #start}. Call it once after {@link #balance}, whose deficits and damping it uses.
     */
    public void moveSites(double[] x, double[] y) {
        if (!isBalanced) { // an imbalance that damped steps did not remove would overshoot in one full step
            Arrays.fill(deficit, 0);
        }
        for (int i = 0; i < sites.count(); i++) {
            moveX[i] = x[i] - sites.x[i];
            moveY[i] = y[i] - sites.y[i];
            // The site keeps its power distance to its barycentre, about which the cell turns rather than shifts.
            pivot[i] = moveX[i] * barycentreX(i) + moveY[i] * barycentreY(i);
            sites.potential[i] += moveX[i] * (x[i] + sites.x[i]) + moveY[i] * (y[i] + sites.y[i]) - 2 * pivot[i];
            sites.x[i] = x[i];
            sites.y[i] = y[i];
        }
        addFluxes();
        solveForStep();
        for (int i = 0; i < sites.count(); i++) {
            sites.potential[i] += step[i];
        }
    }

    /** Updates the deficits by the mass that crosses each border as its two sites move. */
    private void addFluxes() {
        for (int k = 0; k < cells.borders.count; k++) {
            int i = cells.borders.higher[k];
            int j = cells.borders.lower[k];
            double push = (moveX[i] - moveX[j]) * cells.centreX[k] + (moveY[i] - moveY[j]) * cells.centreY[k];
            double flux = 2 * cells.conductance[k] * (push - pivot[i] + pivot[j]);
            deficit[i] -= flux;
            deficit[j] += flux;
        }
    }

    /** Solves the linear system for the change of potentials that removes the deficits. */
    private void solveForStep() {
        int count = sites.count();
        solver.load(cells.borders, damping.conductances(cells, targetMass()), count, REGULARISATION / count);
        solver.solve(deficit, step, SOLVE_TOLERANCE, MAX_RESIDUAL * targetMass());
    }

    /** Finds a site near (x, y) by a greedy walk from site {@code from}. Call it after {@link #balance}. */
    public int siteNear(double x, double y, int from) {
        HalfEdgeMesh mesh = triangulation.mesh;
        int best = from;
        for (int last = -1; best != last; ) {
            last = best;
            int edge = mesh.outgoing[last];
            do {
                int neighbour = mesh.origin[HalfEdgeMesh.next(edge)];
                best = neighbour < sites.count() && isNearer(neighbour, best, x, y) ? neighbour : best;
                edge = mesh.nextAroundOrigin(edge);
            } while (edge != mesh.outgoing[last]);
        }
        return best;
    }

    /** A tie goes to the lower site, so the order of the neighbours does not matter. */
    private boolean isNearer(int site, int other, double x, double y) {
        double lead = sites.squaredDistance(other, x, y) - sites.squaredDistance(site, x, y);
        return lead > 0 || (lead == 0 && site < other);
    }

    /** The potential with which a new site at (x, y) would get a cell beside that of the nearby {@code site}. */
    public double potentialBeside(int site, double x, double y) {
        double slopeX = 2 * (sites.x[site] - barycentreX(site));
        double slopeY = 2 * (sites.y[site] - barycentreY(site));
        return sites.potential[site] + slopeX * (x - sites.x[site]) + slopeY * (y - sites.y[site]);
    }

    public double barycentreX(int site) {
        return Math.max(0, Math.min(sums.width, cells.barycentreX(site)));
    }

    public double barycentreY(int site) {
        return Math.max(0, Math.min(sums.height, cells.barycentreY(site)));
    }

    /** The share of all mass that a site's cell holds. */
    public double mass(int site) {
        return cells.mass[site] / sums.total();
    }

    /** The root mean square distance from mass to its site, which is W₂ if balanced. Call before {@link #moveSites}. */
    public double distance() {
        return Math.sqrt(cells.meanSquaredDistance(sites));
    }

    /** How many power diagrams this object has computed: its measure of work. */
    public long diagramCount() {
        return diagramCount;
    }

    private double targetMass() {
        return sums.total() / sites.count();
    }

    private void buildDiagram() {
        diagramCount++;
        triangulation.triangulate(sites, Math.max(sums.width, sums.height));
        cells.measure(triangulation.mesh, sites);
    }

    private boolean measureTrial() {
        cells.measure(triangulation.mesh, sites);
        for (int i = 0; i < sites.count(); i++) {
            if (!(cells.mass[i] > minMass[i])) {
                return false;
            }
        }
        return true;
    }
}
