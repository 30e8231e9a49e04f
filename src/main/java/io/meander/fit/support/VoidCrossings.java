package io.meander.fit.support;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.fit.model.Domain;
import io.meander.transport.Sites;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Aims the weightless samples between two active sites, or pins, at a straight line across the void, travelled at
 * {@code speed}. Samples that the crossing does not need, and those at an open curve's ends, are aimed next to the
 * active sites, where there is mass.
 */
public record VoidCrossings(Domain domain, CurveConstraints constraints, double speed) {
    public void aim(BitSet inTransit, Sites targets, SplittableRandom random) {
        BitSet weightless = (BitSet) inTransit.clone();
        for (PinnedPoint pin : constraints.pins()) {
            if (weightless.get(pin.index())) {
                weightless.clear(pin.index());
                targets.x[pin.index()] = pin.x();
                targets.y[pin.index()] = pin.y();
            }
        }
        int count = constraints.count();
        int first = constraints.isClosed() ? weightless.nextClearBit(0) : 0;
        int before = first - 1;
        for (int after = first; after <= first + count; after++) {
            if (after == first + count || !weightless.get(after % count)) {
                if (after > before + 1) {
                    aimAcross(before, after, targets, random);
                }
                before = after;
            }
        }
    }

    /** On a closed curve the numbers may run on past its seam. */
    private void aimAcross(int before, int after, Sites targets, SplittableRandom random) {
        int count = constraints.count();
        int from = (before < 0 ? after : before) % count;
        int to = (after == count && !constraints.isClosed() ? before : after) % count;

        double steps = Math.max(1, Math.min(after - before, Math.sqrt(targets.squaredDistance(from, to)) / speed));
        for (int k = before + 1; k < after; k++) {
            int i = k % count;
            double progress = 0.5 + (k - 0.5 * (before + after)) / steps;
            double share = Math.max(0, Math.min(1, progress));
            targets.x[i] = targets.x[from] + share * (targets.x[to] - targets.x[from]);
            targets.y[i] = targets.y[from] + share * (targets.y[to] - targets.y[from]);
            if (share != progress || from == to) {
                domain.jitter(targets, i, ActiveSites.LANDING_SPREAD, random);
            }
        }
    }
}
