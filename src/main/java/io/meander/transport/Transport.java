package io.meander.transport;

import io.meander.density.Density;
import java.util.Arrays;

/**
 * Exact optimal transport from a density to sites of equal weight (section 3 of the paper). The plan sends each cell of
 * a power diagram to its site, and is optimal when the potentials give all cells the same mass.
 *
 * <p>The calls come in this order: {@link #load} a density, {@link #start} on some sites, {@link #balance}, read the
 * barycentres, and {@link #carry} the potentials to where the sites go next. One object serves any number of problems,
 * on one thread, and allocates only when a problem is larger than all before it.
 */
public final class Transport {
    /** The relative residual of a linear solve. Tighter buys no fewer Newton steps; looser needs more. */
    private static final double SOLVE_TOLERANCE = 0.2;

    /**
     * A solve also leaves a typical cell no more than this share of its due, which only binds on long moves. Several times
     * more empties cells in a carry; less costs iterations and saves no diagram.
     */
    private static final double MOST_RESIDUAL = 0.05;

    /**
     * The regularisation ε of equation 19, times the number of sites. Much more slows the smoothest part of the error;
     * much less lets an island of mass, linked to the rest by the floor alone, ask for enormous steps.
     */
    private static final double GROUNDING = 0.05;

    /** A step must leave each cell this share of its mass. More shortens good steps; less lets slivers stall the next. */
    private static final double KEPT_MASS = 0.05;

    /**
     * Newton goes on until its steps have dealt with all but this share of the first error. Short steps leave its smooth
     * part, which hardly shows in the imbalance, and shifts all barycentres: at 3/4 single frames lose 5 dB.
     */
    private static final double LEFT_OVER = 0.4;

    /** Below this share of its due, a cell's mass is rounding error and the cell counts as empty. */
    private static final double EMPTY = 1e-9;

    private final RowSums sums = new RowSums();
    private final Triangulation triangulation = new Triangulation();
    private final Cells cells = new Cells(sums);
    private final Islands islands = new Islands();
    private final Damping damping = new Damping();
    private final LaplaceSolver solver = new LaplaceSolver();
    private Sites sites = new Sites(0);
    private double[] deficit = {};
    private double[] step = {};
    private double[] trial = {};
    private double[] leastMass = {};
    private boolean isBalanced;
    private long diagrams;

    /** Sets the density, which must have mass. */
    public void load(Density density) {
        sums.load(density);
    }

    /** The share of all mass in the pixel columns [left, right) and rows [top, bottom), which lie in the domain. */
    public double massIn(int left, int top, int right, int bottom) {
        return sums.massIn(left, top, right, bottom) / sums.total();
    }

    /**
     * Measures the diagram of {@code newSites}, whose potentials later calls change in place. There is at least one, and
     * all are in or close to the domain.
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
            leastMass = new double[deficit.length];
        }
        build();
        int empty = 0;
        for (int i = 0; i < count; i++) {
            empty += isEmpty(i) ? 1 : 0;
        }
        return empty;
    }

    /** Whether a site's cell has no mass: the site is hidden, or repeated, or its cell lies outside the domain. */
    public boolean isEmpty(int site) {
        return !(cells.mass[site] > EMPTY * due());
    }

    /**
     * Damped Newton steps on the potentials (Algorithm 2), at least one, until the imbalance Σ |mass − due| is within
     * {@code tolerance} of all mass, apart from what {@link Islands} may keep. No step empties a cell.
     *
     * @return false if {@code budget} diagrams were not enough
     */
    public boolean balance(double tolerance, int budget) {
        long limit = diagrams + budget;
        isBalanced = false;
        damping.reset();
        for (double left = 1, length = 1; !isBalanced && length > 0; ) {
            length = newtonStep(limit);
            damping.adaptTo(length);
            left *= 1 - length;
            isBalanced = findDeficits() <= tolerance && left <= LEFT_OVER;
        }
        return isBalanced;
    }

    /** Sets what each cell has yet to gain, and returns the sum of the sizes, as a share of all mass. */
    private double findDeficits() {
        for (int i = 0; i < sites.count(); i++) {
            deficit[i] = due() - cells.mass[i];
        }
        islands.excuse(due(), deficit);
        double sum = 0;
        for (int i = 0; i < sites.count(); i++) {
            sum += Math.abs(deficit[i]);
        }
        return sum / sums.total();
    }

    /** Returns the share of the full step that was taken, which is zero if the diagrams ran out. */
    private double newtonStep(long limit) {
        islands.find(cells, sites, due());
        findDeficits();
        for (int i = 0; i < sites.count(); i++) {
            leastMass[i] = Math.max(EMPTY * due(), KEPT_MASS * Math.min(due(), cells.mass[i]));
        }
        solver.prepare(cells, damping.conductances(cells, sites, due()), sites.count(), GROUNDING / sites.count());
        solver.solve(deficit, step, SOLVE_TOLERANCE, MOST_RESIDUAL * due());
        for (double length = 1; diagrams < limit; length /= 2) {
            for (int i = 0; i < sites.count(); i++) {
                trial[i] = sites.potential[i] + length * step[i];
            }
            diagrams++;
            if (triangulation.reweigh(trial) && measure()) {
                System.arraycopy(trial, 0, sites.potential, 0, sites.count());
                return length;
            }
        }
        build();
        return 0;
    }

    /**
     * Moves the sites to (x, y), and changes their potentials so that, to first order, every cell then has its due. This
     * costs a linear solve and no diagram. Barycentres and masses stay those of the old diagram until the next start.
     * Follows a balance, whose deficits it uses up and whose damping it keeps.
     */
    public void carry(double[] x, double[] y) {
        if (!isBalanced) { // what Newton could not mend in damped steps must not be tried in one undamped
            Arrays.fill(deficit, 0);
        }
        for (int k = 0; k < cells.borderCount; k++) {
            int i = cells.first[k];
            int j = cells.second[k];
            double flux = 2 * cells.conductance[k] * (push(i, k, x[i], y[i]) - push(j, k, x[j], y[j]));
            deficit[i] -= flux;
            deficit[j] += flux;
        }
        solver.update(cells, damping.conductances(cells, sites, due()));
        solver.solve(deficit, step, SOLVE_TOLERANCE, MOST_RESIDUAL * due());
        for (int i = 0; i < sites.count(); i++) {
            // The site keeps its power distance to its barycentre, about which the cell turns rather than shifts.
            sites.potential[i] += step[i] - sites.squaredDistance(i, barycentreX(i), barycentreY(i));
            sites.x[i] = x[i];
            sites.y[i] = y[i];
            sites.potential[i] += sites.squaredDistance(i, barycentreX(i), barycentreY(i));
        }
    }

    /** Half of what a site gains on one of its borders, in power distance, by moving to (x, y). */
    private double push(int site, int border, double x, double y) {
        return (x - sites.x[site]) * (cells.centreX[border] - barycentreX(site))
                + (y - sites.y[site]) * (cells.centreY[border] - barycentreY(site));
    }

    /** A site near (x, y): the end of a walk from site {@code from} to ever nearer neighbours. Follows a balance. */
    public int siteNear(double x, double y, int from) {
        int best = from;
        for (int last = -1; best != last; ) {
            last = best;
            int first = triangulation.edgeFrom(last);
            int edge = first;
            do {
                int neighbour = triangulation.origin(Triangulation.next(edge));
                if (neighbour < sites.count()
                        && sites.squaredDistance(neighbour, x, y) < sites.squaredDistance(best, x, y)) {
                    best = neighbour;
                }
                edge = triangulation.twin(Triangulation.previous(edge));
            } while (edge != first);
        }
        return best;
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

    /** The root mean square distance from mass to its site, which for a balanced diagram is W₂. Precedes a carry. */
    public double distance() {
        return Math.sqrt(cells.meanSquaredDistance(sites));
    }

    /** How many power diagrams this object has computed: its measure of work. */
    public long diagrams() {
        return diagrams;
    }

    private double due() {
        return sums.total() / sites.count();
    }

    private void build() {
        diagrams++;
        triangulation.build(sites, Math.max(sums.width, sums.height));
        cells.measure(triangulation, sites);
    }

    private boolean measure() {
        cells.measure(triangulation, sites);
        for (int i = 0; i < sites.count(); i++) {
            if (!(cells.mass[i] > leastMass[i])) {
                return false;
            }
        }
        return true;
    }
}
