package io.meander.fit.shape;

import static io.meander.fit.model.SiteArrays.asPolyline;
import static io.meander.fit.model.SiteArrays.asSites;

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
import io.meander.fit.support.VoidCrossings;
import io.meander.transport.Sites;
import java.util.ArrayList;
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
 * One or more curves on one density. Their points form one sequence, curve after curve, and are the sites of one
 * diagram. Each is projected and finished by a {@link SingleCurve}, which sees only its own slice of the points.
 */
public final class CurveModel implements ShapeModel {
    /** The initial tour is good already. More delay the frame after a scene cut for little; fewer leave it rough. */
    private static final int COLD_ITERATIONS = 8;

    /** A curve with equal steps forms its turns slowly. With 8 iterations it loses 1 dB; above 30 it gains little. */
    private static final int GEOMETRIC_ITERATIONS = 30;

    /** The rounds of a first projection, which has no multipliers to start from, and sharp corners to smooth. */
    private static final int FIRST_ROUNDS = 6;

    private final List<SingleCurve> curves;
    private final List<CurveConstraints> perCurve;
    private final Domain domain;
    private final CurvePartition partition;

    /** The index of each curve's first multiplier, followed by the number of all multipliers. */
    private final int[] multiplierStarts;

    private final BitSet duplicatePins = new BitSet();

    private CurveModel(Domain domain, List<SingleCurve> curves) {
        this.domain = domain;
        this.curves = curves;
        perCurve = curves.stream().map(curve -> curve.constraints).toList();
        partition = new CurvePartition(domain.points(), curves.size());
        multiplierStarts = new int[curves.size() + 1];
        Set<List<Double>> taken = new HashSet<>();
        for (int k = 0; k < curves.size(); k++) {
            multiplierStarts[k + 1] = multiplierStarts[k] + curves.get(k).multiplierCount();
            for (PinnedPoint pin : perCurve.get(k).pins()) {
                duplicatePins.set(partition.start(k) + pin.index(), !taken.add(List.of(pin.x(), pin.y())));
            }
        }
    }

    /** Throws if the constraints cannot be met, as far as that shows without a search. */
    public static CurveModel of(ResolvedCurveSpec all) {
        List<SingleCurve> curves = new ArrayList<>();
        for (ResolvedCurveSpec curve : all.perCurve()) {
            new InfeasibilityDiagnosis(curve).checkWithoutSearch();
            curves.add(new SingleCurve(curve, curve.withRoundingMargin()));
        }
        return new CurveModel(all.domain(), curves);
    }

    @Override
    public ShapeModel workingModel(Density density, int zoom, int lastCount) {
        var zoomed = perCurve.stream().map(curve -> curve.zoomed(zoom)).toList();
        List<CurveConstraints> coarse = CurveCoarsening.coarsen(zoomed, density, lastCount);
        int count = coarse.stream().mapToInt(CurveConstraints::count).sum();
        List<SingleCurve> working = IntStream.range(0, curves.size())
                .mapToObj(k -> new SingleCurve(curves.get(k).resolved, coarse.get(k)))
                .toList();
        return new CurveModel(new Domain(zoom * domain.width(), zoom * domain.height(), count), working);
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public Map<String, Double> bounds() {
        return curves.get(0).resolved.boundsByName();
    }

    @Override
    public int multiplierCount() {
        return multiplierStarts[curves.size()];
    }

    /** Open curves without pins start as the pieces of one tour. Any others start as a tour each. */
    @Override
    public SolverState coldStart(Density density, SplittableRandom random, DoubleConsumer progress) {
        curves.forEach(SingleCurve::checkFeasible);
        List<CurveConstraints> tours = perCurve;
        if (tours.stream().allMatch(curve -> !curve.isClosed() && curve.pins().isEmpty())) {
            CurveConstraints first = tours.get(0);
            tours = List.of(new CurveConstraints(
                    domain.points(), first.bounds(), first.hasEqualSteps(), false, List.of(), null));
        }
        return startAt(new TourInitializer(density, domain, tours, progress).sample(random));
    }

    @Override
    public SolverState startAt(Sites points) {
        SolverState state = new SolverState(points.copy(), multiplierCount());
        project(points, state, FIRST_ROUNDS);
        return state;
    }

    @Override
    public boolean isNearlyAdmissible(Sites points) {
        return IntStream.range(0, curves.size())
                .allMatch(k -> perCurve.get(k).isRoughlyMetBy(asPolyline(slice(points, k))));
    }

    /** Resamples each curve. If there are fewer than two points for each, they are resampled as one line. */
    @Override
    public Sites resampled(Sites points) {
        return points.count() < 2 * curves.size()
                ? asSites(CurveResampler.alongSpline(asPolyline(points), false, domain.points()))
                : SiteArrays.join(partition, k -> curves.get(k).resampled(slice(points, k)));
    }

    @Override
    public ColdStartTuning tuning() {
        return new ColdStartTuning(perCurve.get(0).hasEqualSteps() ? GEOMETRIC_ITERATIONS : COLD_ITERATIONS, 1, 0);
    }

    @Override
    public boolean isCurve() {
        return true;
    }

    /** Only several curves, which often start from one place, leave such points out of the diagram. */
    @Override
    public boolean isDuplicatePin(int point) {
        return curves.size() > 1 && duplicatePins.get(point);
    }

    /**
     * Slides the samples along the curve, unless equal steps or pins hold them in place. They cannot slide from one
     * curve to the next, so with several curves, islands that trade mass eventually cause a cold start.
     */
    @Override
    public boolean rebalance(IslandRebalancer rebalancer, SolverState state, SplittableRandom random) {
        CurveConstraints first = perCurve.get(0);
        if (curves.size() == 1 && !first.hasEqualSteps() && first.pins().isEmpty()) {
            rebalancer.slide(state, first.isClosed(), TourInitializer.speed(first, 0));
        }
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
                double speed = TourInitializer.speed(perCurve.get(k), 0);
                new VoidCrossings(domain, perCurve.get(k), speed).aim(inTransit, own, random);
                SiteArrays.put(own, targets, from);
            }
        }
    }

    @Override
    public void project(Sites targets, SolverState state) {
        project(targets, state, 1);
    }

    private void project(Sites targets, SolverState state, int rounds) {
        for (int k = 0; k < curves.size(); k++) {
            SolverState own = slice(state, k);
            curves.get(k).project(asPolyline(slice(targets, k)), own, rounds, domain);
            put(own, state, k);
        }
    }

    /** Curves without pins may be reversed, and swap indices if equal in size, so that each index stays in its area. */
    @Override
    public void renumberLike(Sites old, SolverState state) {
        List<SolverState> before =
                IntStream.range(0, curves.size()).mapToObj(k -> slice(state, k)).toList();
        Map<Integer, List<Integer>> bySize = IntStream.range(0, curves.size())
                .filter(k -> perCurve.get(k).pins().isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(partition::size));
        for (List<Integer> alike : bySize.values()) {
            int[] partners = MedianSplitMatching.match(centres(state.points, alike), centres(old, alike));
            for (int k = 0; k < partners.length; k++) {
                int to = alike.get(partners[k]);
                SolverState own = before.get(alike.get(k));
                SingleCurve.orientLike(slice(old, to), own);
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

    private Sites slice(Sites points, int curve) {
        return SiteArrays.slice(points, curve, curves.size());
    }

    /** A copy of one curve's part of {@code state}. With one curve it is the state itself, which saves the copy. */
    private SolverState slice(SolverState state, int curve) {
        if (curves.size() == 1) {
            return state;
        }
        var part = new SolverState(slice(state.points, curve), curves.get(curve).multiplierCount());
        System.arraycopy(state.multipliers, multiplierStarts[curve], part.multipliers, 0, part.multipliers.length);
        part.inTransit.or(state.inTransit.get(partition.start(curve), partition.start(curve + 1)));
        return part;
    }

    private void put(SolverState part, SolverState state, int curve) {
        if (curves.size() == 1) {
            return;
        }
        int from = partition.start(curve);
        SiteArrays.put(part.points, state.points, from);
        System.arraycopy(part.multipliers, 0, state.multipliers, multiplierStarts[curve], part.multipliers.length);
        state.inTransit.clear(from, from + part.points.count());
        part.inTransit.stream().forEach(i -> state.inTransit.set(from + i));
    }
}
