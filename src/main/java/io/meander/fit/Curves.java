package io.meander.fit;

import io.meander.curve.CurveSet;
import io.meander.curve.CurveSet.Pin;
import io.meander.curve.Polyline;
import io.meander.curve.Resampling;
import io.meander.density.Density;
import io.meander.transport.Sites;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Several curves on one density. Their points stand in one row, curve after curve, and are the sites of one diagram. All
 * else is left to each {@link Curve}, which sees only its own part of the row.
 */
final class Curves implements Figure {
    /** No curve is coarsened to fewer points. With fewer its ends and pins come out wrong; with more, slivers stay. */
    private static final int FEWEST = 64;

    private final List<Curve> curves;
    private final Domain domain;
    private final Split split;

    /** The number of each curve's first multiplier, and then of all. */
    private final int[] multipliers;

    private final BitSet crowdedOut = new BitSet();

    private Curves(List<Curve> curves) {
        this.curves = curves;
        domain = curves.get(0).domain();
        split = new Split(domain.points(), curves.size());
        multipliers = new int[curves.size() + 1];
        Set<Spec.Point> taken = new HashSet<>();
        for (int k = 0; k < curves.size(); k++) {
            multipliers[k + 1] = multipliers[k] + curves.get(k).multiplierCount();
            for (Pin pin : curves.get(k).set().pins()) {
                crowdedOut.set(split.start(k) + pin.index(), !taken.add(new Spec.Point(pin.x(), pin.y())));
            }
        }
    }

    static Curves of(Constraints all) {
        return new Curves(all.each().stream().map(Curve::of).toList());
    }

    @Override
    public Figure working(Density density, int zoom, int lastCount) {
        List<CurveSet> sets = sets().stream().map(set -> set.zoomed(zoom)).toList();
        int count = Math.max(FEWEST * sets.size(), Coarsening.wanted(asOne(sets.get(0)), density, lastCount));
        for (; count < domain.points(); count *= 2) {
            Split coarse = new Split(count, sets.size());
            List<CurveSet> fewer = IntStream.range(0, sets.size())
                    .mapToObj(k -> sets.get(k).sampledAt(coarse.size(k)).filter(CurveSet::pinsAreInReach))
                    .flatMap(Optional::stream)
                    .toList();
            if (fewer.size() == sets.size()) {
                return workingOn(new Domain(domain.width(), domain.height(), count).zoomed(zoom), fewer);
            }
        }
        return workingOn(domain.zoomed(zoom), sets);
    }

    private Curves workingOn(Domain newDomain, List<CurveSet> sets) {
        return new Curves(IntStream.range(0, sets.size())
                .mapToObj(k -> curves.get(k).workingOn(newDomain, sets.get(k)))
                .toList());
    }

    private List<CurveSet> sets() {
        return curves.stream().map(Curve::set).toList();
    }

    /** One open curve through all points, within the bounds of {@code set}. */
    private CurveSet asOne(CurveSet set) {
        return new CurveSet(domain.points(), set.bounds(), set.hasEqualSteps(), false, List.of(), null);
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public Map<String, Double> bounds() {
        return curves.get(0).bounds();
    }

    @Override
    public int multiplierCount() {
        return multipliers[curves.size()];
    }

    /** Curves that may begin and end anywhere are the pieces of one. */
    @Override
    public Layout start(Density density, SplittableRandom random, DoubleConsumer progress) {
        curves.forEach(Curve::checkPossible);
        List<CurveSet> sets = sets();
        if (sets.stream().allMatch(set -> !set.isClosed() && set.pins().isEmpty())) {
            return startAt(Curve.sites(TourStart.of(density, domain, List.of(asOne(sets.get(0))), random, progress)
                    .get(0)));
        }
        List<Polyline> tours = TourStart.of(density, domain, sets, random, progress);
        return startAt(join(k -> Curve.sites(tours.get(k))));
    }

    @Override
    public Layout startAt(Sites points) {
        Layout layout = new Layout(points.copy(), multiplierCount());
        for (int k = 0; k < curves.size(); k++) {
            put(curves.get(k).startAt(part(points, k)), layout, k);
        }
        return layout;
    }

    @Override
    public boolean isAbout(Sites points) {
        return IntStream.range(0, curves.size()).allMatch(k -> curves.get(k).isAbout(part(points, k)));
    }

    /** Too few points to make as many curves are one line, which is cut. */
    @Override
    public Sites resampled(Sites points) {
        return points.count() < 2 * curves.size()
                ? Curve.sites(Resampling.smoothly(Curve.line(points), false, domain.points()))
                : join(k -> curves.get(k).resampled(part(points, k)));
    }

    @Override
    public int coldIterations() {
        return curves.get(0).coldIterations();
    }

    @Override
    public double overshoot() {
        return curves.get(0).overshoot();
    }

    @Override
    public boolean crossesVoids() {
        return true;
    }

    @Override
    public boolean isCrowdedOut(int point) {
        return crowdedOut.get(point);
    }

    /** No sample can slide from one curve to the next, so islands that trade mass end in a new start. */
    @Override
    public boolean migrate(Migration migration, Layout layout, SplittableRandom random) {
        return !migration.needsNewRoute(curves.size());
    }

    @Override
    public void aimWeightless(Carriers carriers, Layout layout, Sites targets, SplittableRandom random) {
        carriers.markWeightless(layout.inTransit);
        for (int k = 0; k < curves.size(); k++) {
            BitSet inTransit = layout.inTransit.get(split.start(k), split.start(k + 1));
            if (inTransit.cardinality() == split.size(k)) {
                land(k, carriers, layout.points, targets, random);
            } else if (!inTransit.isEmpty()) {
                Sites own = part(targets, k);
                new Crossings(domain, curves.get(k).set()).aim(inTransit, own, random);
                Layout.put(own, targets, split.start(k));
            }
        }
    }

    /** A curve that lies in a void from end to end has no carrier to hold on to, and makes for the nearest mass. */
    private void land(int curve, Carriers carriers, Sites points, Sites targets, SplittableRandom random) {
        for (int i = split.start(curve); i < split.start(curve + 1); i++) {
            carriers.aimNear(points.x[i], points.y[i], targets, i);
            domain.jitter(targets, i, Dots.LANDING_SPREAD, random);
        }
    }

    @Override
    public void project(Sites targets, Layout layout) {
        for (int k = 0; k < curves.size(); k++) {
            Layout own = part(layout, k);
            curves.get(k).project(part(targets, k), own);
            put(own, layout, k);
        }
    }

    /** Curves of one size without pins may also change places, so that each stays in its part of the picture. */
    @Override
    public void renumberLike(Sites old, Layout layout) {
        List<Layout> before =
                IntStream.range(0, curves.size()).mapToObj(k -> part(layout, k)).toList();
        Map<Integer, List<Integer>> bySize = IntStream.range(0, curves.size())
                .filter(k -> curves.get(k).set().pins().isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(split::size));
        for (List<Integer> alike : bySize.values()) {
            int[] partners = Matching.partners(centres(layout.points, alike), centres(old, alike));
            for (int k = 0; k < partners.length; k++) {
                int to = alike.get(partners[k]);
                Layout own = before.get(alike.get(k));
                curves.get(to).renumberLike(part(old, to), own);
                put(own, layout, to);
            }
        }
    }

    private Sites centres(Sites points, List<Integer> chosen) {
        Sites centres = new Sites(chosen.size());
        for (int k = 0; k < chosen.size(); k++) {
            Moments moments = new Moments();
            for (int i = split.start(chosen.get(k)); i < split.start(chosen.get(k) + 1); i++) {
                moments.add(points.x[i], points.y[i], 1);
            }
            centres.x[k] = domain.clampX(moments.x());
            centres.y[k] = domain.clampY(moments.y());
        }
        return centres;
    }

    @Override
    public Sites finish(Sites points) {
        return join(k -> curves.get(k).finish(part(points, k)));
    }

    /** A copy of a curve's share of {@code points}, which may be more or fewer than this figure has. */
    private Sites part(Sites points, int curve) {
        Split given = new Split(points.count(), curves.size());
        return Layout.part(points, given.start(curve), given.start(curve + 1));
    }

    private Layout part(Layout layout, int curve) {
        return layout.part(
                split.start(curve),
                split.start(curve + 1),
                multipliers[curve],
                curves.get(curve).multiplierCount());
    }

    private void put(Layout part, Layout layout, int curve) {
        layout.put(part, split.start(curve), multipliers[curve]);
    }

    private Sites join(IntFunction<Sites> parts) {
        Sites all = new Sites(domain.points());
        for (int k = 0; k < curves.size(); k++) {
            Layout.put(parts.apply(k), all, split.start(k));
        }
        return all;
    }
}
