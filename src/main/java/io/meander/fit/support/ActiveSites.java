package io.meander.fit.support;

import io.meander.fit.model.Domain;
import io.meander.transport.Sites;
import io.meander.transport.TransportSolver;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * The points that carry mass in one iteration, and so are the sites of the diagram. The rest are <em>weightless</em>:
 * samples of a curve that crosses a void, and points that a moving object has left behind. As sites they would need
 * long thin cells to reach any mass, and such cells force tiny Newton steps.
 */
public final class ActiveSites {
    /** How widely weightless points scatter around the mass they move to, in h. More misses it; less piles them up. */
    static final double LANDING_SPREAD = 0.25;

    private static final int NONE = -1;

    public final Sites sites = new Sites(0);

    private final TransportSolver transport;
    private int[] siteOf = {};
    private int pointCount;
    private int lastFound;

    public ActiveSites(TransportSolver transport) {
        this.transport = transport;
    }

    /** Makes sites of the points that are not weightless, or of all points if that leaves none. */
    public void select(Sites points, IntPredicate isWeightless) {
        if (siteOf.length < points.count()) {
            siteOf = new int[points.count()];
        }
        int count = 0;
        for (int i = 0; i < points.count(); i++) {
            siteOf[i] = isWeightless.test(i) ? NONE : count++;
        }
        if (count == 0) {
            select(points, i -> false);
            return;
        }
        sites.resize(points.count());
        for (int i = 0; i < points.count(); i++) {
            if (isActive(i)) {
                sites.set(siteOf[i], points, i);
            }
        }
        sites.resize(count);
        pointCount = points.count();
        lastFound = 0;
    }

    /** Makes the points of some sites weightless, and tells whether there were any. One site at least must remain. */
    public boolean deactivate(IntPredicate isSiteDismissed) {
        int count = 0;
        for (int i = 0; i < pointCount; i++) {
            if (isActive(i) && isSiteDismissed.test(siteOf[i])) {
                siteOf[i] = NONE;
            } else if (isActive(i)) {
                sites.set(count, sites, siteOf[i]);
                siteOf[i] = count++;
            }
        }
        boolean hasChanged = count < sites.count();
        sites.resize(count);
        return hasChanged;
    }

    public boolean isActive(int point) {
        return siteOf[point] != NONE;
    }

    public void markWeightless(BitSet points) {
        for (int i = 0; i < pointCount; i++) {
            points.set(i, !isActive(i));
        }
    }

    /** The site index of an active point. */
    public int siteOf(int point) {
        return siteOf[point];
    }

    /** Aims each weightless point in [from, to) at a random position near the barycentre of a nearby site's cell. */
    public void aimAtNearestMass(
            Sites points, int from, int to, Sites targets, Domain domain, SplittableRandom random) {
        for (int i = from; i < to; i++) {
            if (!isActive(i)) {
                int site = siteNear(points.x[i], points.y[i]);
                targets.x[i] = transport.barycentreX(site);
                targets.y[i] = transport.barycentreY(site);
                domain.jitter(targets, i, LANDING_SPREAD, random);
            }
        }
    }

    /** Gives {@code points}, which have moved, their potentials: weightless ones too, which may carry mass next time. */
    public void transferPotentials(Sites points, Sites scratch) {
        for (int i = 0; i < points.count(); i++) {
            if (isActive(i)) {
                scratch.set(siteOf[i], points, i);
            }
        }
        transport.moveSites(scratch.x, scratch.y);
        for (int i = 0; i < points.count(); i++) {
            points.potential[i] = isActive(i)
                    ? sites.potential[siteOf[i]]
                    : transport.potentialBeside(siteNear(points.x[i], points.y[i]), points.x[i], points.y[i]);
        }
    }

    private int siteNear(double x, double y) {
        lastFound = transport.siteNear(x, y, lastFound);
        return lastFound;
    }
}
