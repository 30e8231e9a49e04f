package io.meander.fit.shape;

import io.meander.curve.CurveConstraints;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.curve.CurveResampler;
import io.meander.density.Density;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.model.CurvePartition;
import io.meander.fit.model.Domain;
import io.meander.fit.model.MassMoments;
import io.meander.fit.model.SiteArrays;
import io.meander.fit.model.SolverState;
import io.meander.fit.sampling.MedianSplitMatching;
import io.meander.fit.support.ActiveSites;
import io.meander.fit.support.IslandRebalancer;
import io.meander.transport.Sites;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Several curves on one density. Their points form one sequence, curve after curve, and are the sites of one diagram.
 * Everything else is delegated to a {@link CurveModel} for each, which sees only its own slice of the points.
 */
public final class MultiCurveModel implements ShapeModel {
    /** The limit of coarsening. If lower, ends and pins are inaccurate; if higher, cells remain slivers. */
    private static final int MIN_POINTS_PER_CURVE = 64;

    private final List<CurveModel> curves;
    private final Domain domain;
    private final CurvePartition partition;

    /** The index of each curve's first multiplier, followed by the number of all multipliers. */
    private final int[] multiplierStarts;

    private final BitSet duplicatePins = new BitSet();

    private MultiCurveModel(List<CurveModel> curves) {
        this.curves = curves;
        domain = curves.get(0).domain();
        partition = new CurvePartition(domain.points(), curves.size());
        multiplierStarts = new int[curves.size() + 1];
        Set<List<Double>> taken = new HashSet<>();
        for (int k = 0; k < curves.size(); k++) {
            multiplierStarts[k + 1] = multiplierStarts[k] + curves.get(k).multiplierCount();
            for (PinnedPoint pin : curves.get(k).constraints().pins()) {
                duplicatePins.set(partition.start(k) + pin.index(), !taken.add(List.of(pin.x(), pin.y())));
            }
        }
    }

    public static MultiCurveModel of(ResolvedCurveSpec all) {
        return new MultiCurveModel(all.perCurve().stream().map(CurveModel::of).toList());
    }

    @Override
    public ShapeModel workingModel(Density density, int zoom, int lastCount) {
        List<CurveConstraints> zoomed =
                perCurve().stream().map(curve -> curve.zoomed(zoom)).toList();
        int preferred = CurveCoarsening.preferredCount(asSingleCurve(zoomed.get(0)), density, lastCount);
        var coarse = CurveCoarsening.coarsen(zoomed, Math.max(MIN_POINTS_PER_CURVE * curves.size(), preferred));
        int count = coarse.stream().mapToInt(CurveConstraints::count).sum();
        Domain working = new Domain(zoom * domain.width(), zoom * domain.height(), count);
        return new MultiCurveModel(IntStream.range(0, curves.size())
                .mapToObj(k -> curves.get(k).withDomain(working, coarse.get(k)))
                .toList());
    }

    private List<CurveConstraints> perCurve() {
        return curves.stream().map(CurveModel::constraints).toList();
    }

    /** One open curve through all points, within the bounds of {@code constraints}. */
    private CurveConstraints asSingleCurve(CurveConstraints constraints) {
        return new CurveConstraints(
                domain.points(), constraints.bounds(), constraints.hasEqualSteps(), false, List.of(), null);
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
        return multiplierStarts[curves.size()];
    }

    /** Open curves without pins start as the pieces of one tour. Any others start as a tour each. */
    @Override
    public SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress) {
        curves.forEach(CurveModel::checkFeasible);
        List<CurveConstraints> tours = perCurve();
        if (tours.stream().allMatch(curve -> !curve.isClosed() && curve.pins().isEmpty())) {
            tours = List.of(asSingleCurve(tours.get(0)));
        }
        return startAt(TourInitializer.initialCurves(density, domain, tours, random, progress));
    }

    @Override
    public SolverState startAt(Sites points) {
        SolverState state = new SolverState(points.copy(), multiplierCount());
        for (int k = 0; k < curves.size(); k++) {
            put(curves.get(k).startAt(slice(points, k)), state, k);
        }
        return state;
    }

    @Override
    public boolean isNearlyAdmissible(Sites points) {
        return IntStream.range(0, curves.size()).allMatch(k -> curves.get(k).isNearlyAdmissible(slice(points, k)));
    }

    /** Resamples each curve. If there are fewer than two points for each, they are resampled as one line. */
    @Override
    public Sites resampled(Sites points) {
        return points.count() < 2 * curves.size()
                ? SiteArrays.asSites(CurveResampler.alongSpline(SiteArrays.asPolyline(points), false, domain.points()))
                : SiteArrays.join(partition, k -> curves.get(k).resampled(slice(points, k)));
    }

    @Override
    public ColdStartTuning tuning() {
        return curves.get(0).tuning();
    }

    @Override
    public boolean isCurve() {
        return true;
    }

    @Override
    public boolean isDuplicatePin(int point) {
        return duplicatePins.get(point);
    }

    /** Samples cannot slide from one curve to the next, so islands that trade mass eventually cause a cold start. */
    @Override
    public boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random) {
        return !rebalancer.needsNewTour(curves.size());
    }

    @Override
    public void aimWeightless(ActiveSites activeSites, SolverState state, Sites targets, SplittableRandom random) {
        activeSites.markWeightless(state.inTransit);
        for (int k = 0; k < curves.size(); k++) {
            int from = partition.start(k);
            int to = partition.start(k + 1);
            BitSet inTransit = state.inTransit.get(from, to);
            if (inTransit.cardinality() == to - from) { // wholly in a void, with no active site to cross to
                activeSites.aimAtNearestMass(state.points, from, to, targets, domain, random);
            } else if (!inTransit.isEmpty()) {
                Sites own = slice(targets, k);
                curves.get(k).crossings().aim(inTransit, own, random);
                SiteArrays.put(own, targets, from);
            }
        }
    }

    @Override
    public void project(Sites targets, SolverState state) {
        for (int k = 0; k < curves.size(); k++) {
            SolverState own = slice(state, k);
            curves.get(k).project(slice(targets, k), own);
            put(own, state, k);
        }
    }

    /** Curves of equal size without pins may also swap indices, so that each index stays in its part of the picture. */
    @Override
    public void renumberLike(Sites old, SolverState state) {
        List<SolverState> before =
                IntStream.range(0, curves.size()).mapToObj(k -> slice(state, k)).toList();
        Map<Integer, List<Integer>> bySize = IntStream.range(0, curves.size())
                .filter(k -> curves.get(k).constraints().pins().isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(partition::size));
        for (List<Integer> alike : bySize.values()) {
            int[] partners = MedianSplitMatching.match(centres(state.points, alike), centres(old, alike));
            for (int k = 0; k < partners.length; k++) {
                int to = alike.get(partners[k]);
                SolverState own = before.get(alike.get(k));
                curves.get(to).renumberLike(slice(old, to), own);
                put(own, state, to);
            }
        }
    }

    private Sites centres(Sites points, List<Integer> chosen) {
        Sites centres = new Sites(chosen.size());
        for (int k = 0; k < chosen.size(); k++) {
            MassMoments moments = new MassMoments();
            for (int i = partition.start(chosen.get(k)); i < partition.start(chosen.get(k) + 1); i++) {
                moments.add(points.x[i], points.y[i], 1);
            }
            centres.x[k] = domain.clampX(moments.x());
            centres.y[k] = domain.clampY(moments.y());
        }
        return centres;
    }

    @Override
    public Sites finish(Sites points) {
        return SiteArrays.join(partition, k -> curves.get(k).finish(slice(points, k)));
    }

    /** A copy of one curve's part of {@code points}, whose number may differ from this model's. */
    private Sites slice(Sites points, int curve) {
        CurvePartition given = new CurvePartition(points.count(), curves.size());
        return SiteArrays.slice(points, given.start(curve), given.start(curve + 1));
    }

    private SolverState slice(SolverState state, int curve) {
        var part = new SolverState(slice(state.points, curve), curves.get(curve).multiplierCount());
        System.arraycopy(state.multipliers, multiplierStarts[curve], part.multipliers, 0, part.multipliers.length);
        part.inTransit.or(state.inTransit.get(partition.start(curve), partition.start(curve + 1)));
        return part;
    }

    private void put(SolverState part, SolverState state, int curve) {
        int from = partition.start(curve);
        SiteArrays.put(part.points, state.points, from);
        System.arraycopy(part.multipliers, 0, state.multipliers, multiplierStarts[curve], part.multipliers.length);
        state.inTransit.clear(from, from + part.points.count());
        part.inTransit.stream().forEach(i -> state.inTransit.set(from + i));
    }
}
