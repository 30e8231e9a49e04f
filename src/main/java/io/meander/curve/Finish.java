package io.meander.curve;

import java.util.Optional;

/** Turns a curve that is nearly admissible, and may have fewer points than its set, into one that is admissible. */
public final class Finish {
    /** A pursuer that turns this sharply leaves room to mend its seam and pins. Less sharply, it strays from its lead. */
    static final double AGILITY = 0.9;

    /** How far the barriers may push a point, as a share of the tighter bound. Farther blurs; nearer may stall. */
    private static final double[] REACHES = {0.15, 1};

    private Finish() {}

    /** Empty if no curve of the set can be found at all. */
    public static Optional<Polyline> of(Polyline draft, CurveSet set) {
        if (set.isPlain()) {
            Polyline track =
                    draft.count() < set.count() ? Resampling.smoothly(draft, false, set.count()) : draft.copy();
            Follower.follow(track.x, track.y, set.bounds());
            return Optional.of(track);
        }
        Polyline guide = draft.count() < set.count() ? refine(draft, set) : draft;
        Polyline curve = guide.copy();
        Projector projector = new Projector(set);
        if (projector.tighten(curve)) {
            return Optional.of(curve);
        }
        if (!set.hasEqualSteps()) {
            return push(guide, set).or(() -> Skeleton.of(set));
        }
        Polyline lead = guide.copy();
        new Projector(set.relaxed()).tighten(lead);
        return Optional.of(lead.copy())
                .filter(projector::tighten)
                .or(() -> Optional.of(Pursuer.chase(lead, set, AGILITY)).filter(projector::tighten))
                .or(() -> Skeleton.of(set));
    }

    private static Optional<Polyline> push(Polyline guide, CurveSet set) {
        for (double reach : REACHES) {
            Polyline curve = guide.copy();
            if (Barrier.enter(
                    curve,
                    set,
                    reach * Math.min(set.bounds().maxStep(), set.bounds().maxAccel()))) {
                return Optional.of(curve);
            }
        }
        return Optional.empty();
    }

    /** Doubles the points as in section 6.4. Each level mends what it can, while that is cheap. */
    private static Polyline refine(Polyline draft, CurveSet set) {
        int half = set.count() / 2;
        Polyline coarser = half <= draft.count()
                ? draft
                : set.sampledAt(half)
                        .map(level -> {
                            Polyline curve = refine(draft, level);
                            new Projector(level).tighten(curve);
                            return curve;
                        })
                        .orElse(draft);
        return Resampling.smoothly(coarser, set.isClosed(), set.count());
    }
}
