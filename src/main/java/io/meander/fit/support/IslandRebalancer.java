package io.meander.fit.support;

import io.meander.curve.CurveResampler;
import io.meander.fit.model.SiteArrays;
import io.meander.fit.model.SolverState;
import io.meander.fit.sampling.StratifiedSampler;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Moves points between islands whose shares of the mass have changed. The iterations cannot do this, since no cell
 * pulls a point across a void.
 */
public final class IslandRebalancer {
    /** Dots move once an island is off by this share, and by a whole mark. Lower makes them hop about on a still picture. */
    private static final double MARK_SLACK = 0.003;

    /** A curve slides once this share of its samples is on the wrong island. Lower slides it often, which moves every point. */
    private static final double CURVE_SLACK = 0.01;

    /** An island that is due this many samples, and has under a tenth of them, is new to the curve. */
    private static final double NOTICED = 16;

    private static final double BARE = 0.1;

    /** The crossings per island and curve that no new tour would have. */
    private static final int MAX_CROSSINGS = 3;

    /** A curve also slides once a crossing has gained or lost this many steps, or spare samples would pile up ashore. */
    private static final double CROSSING_SLACK = 0.3;

    private final IslandMap islandMap;
    private final Sites before;
    private final int[] islandOf;
    private final int[] held;
    private final double[] due;

    /** {@code islandOf} is what {@link IslandDrift} returned, which found the points as they were {@code before}. */
    public IslandRebalancer(IslandMap islandMap, Sites before, int[] islandOf) {
        this.before = before;
        this.islandMap = islandMap;
        this.islandOf = islandOf;
        held = new int[islandMap.islandCount()];
        Arrays.stream(islandOf).filter(island -> island != IslandDrift.IN_VOID).forEach(island -> held[island]++);
        int ashore = Arrays.stream(held).sum();
        due = new double[held.length];
        Arrays.setAll(due, island -> ashore * islandMap.moments(island).mass());
    }

    /** Marks of {@code size} points each leave crowded islands, evenly, and are scattered over the others. */
    public void relocate(Sites points, int size, SplittableRandom random) {
        double[] lack = new double[held.length];
        Arrays.setAll(lack, k -> Math.max(0, due[k] - held[k]));
        boolean isNeeded = false;
        for (int k = 0; k < held.length; k++) {
            isNeeded |= Math.abs(due[k] - held[k]) > Math.max(2 * size, MARK_SLACK * due[k]);
        }
        int[] leavers = isNeeded ? leavers(size) : new int[0];
        if (leavers.length == 0) {
            return;
        }
        double[] potential = new double[held.length];
        for (int i = 0; i < islandOf.length; i++) {
            potential[islandOf[i]] += points.potential[i] / held[islandOf[i]];
        }
        Sites places = StratifiedSampler.sample(islandMap.weighted(lack), leavers.length, random);
        for (int k = 0; k < leavers.length; k++) {
            for (int i = leavers[k] + size - 1; i >= leavers[k]; i--) {
                points.x[i] = places.x[k] + points.x[i] - points.x[leavers[k]];
                points.y[i] = places.y[k] + points.y[i] - points.y[leavers[k]];
                points.potential[i] = potential[islandMap.nearest(places.x[k], places.y[k])];
            }
        }
    }

    private int[] leavers(int size) {
        double[] owed = new double[held.length];
        int[] leavers = new int[islandOf.length];
        int count = 0;
        for (int i = 0; i < islandOf.length; i += size) {
            int island = islandOf[i];
            owed[island] += Math.max(0, 1 - due[island] / held[island]);
            if (owed[island] > 0.5) {
                owed[island]--;
                leavers[count++] = i;
            }
        }
        return Arrays.copyOf(leavers, count);
    }

    /** Whether there is an island that no curve visits, or one has broken up and left the curves going back and forth. */
    public boolean needsNewTour(int curves) {
        for (int k = 0; k < held.length; k++) {
            if (due[k] >= NOTICED && held[k] < BARE * due[k]) {
                return true;
            }
        }
        int[] ashore = Arrays.stream(islandOf)
                .filter(island -> island != IslandDrift.IN_VOID)
                .toArray();
        return IntStream.range(1, ashore.length)
                        .filter(i -> ashore[i] != ashore[i - 1])
                        .count()
                > MAX_CROSSINGS * ((long) held.length + curves);
    }

    /** Slides the samples of a curve along its line, which slows it on islands that have gained mass. */
    public void slide(SolverState state, boolean isClosed, double crossingSpeed) {
        Sites points = state.points;
        double[] times = new double[islandOf.length + (isClosed ? 1 : 0)];
        double misplaced = 0;
        double stretch = 0;
        double mostStretch = 0;
        for (int i = 0; i + 1 < times.length; i++) {
            int island = islandOf[i];
            int next = (i + 1) % islandOf.length;
            double growth = Math.sqrt(points.squaredDistance(i, next)) - Math.sqrt(before.squaredDistance(i, next));
            double time = island == IslandDrift.IN_VOID
                    ? Math.max(0, 1 + growth / crossingSpeed)
                    : due[island] / held[island];
            times[i + 1] = times[i] + time;
            stretch = island == IslandDrift.IN_VOID ? stretch + time - 1 : 0;
            mostStretch = Math.max(mostStretch, Math.abs(stretch));
            misplaced += island == IslandDrift.IN_VOID ? 0 : Math.max(0, 1 - time);
        }
        if (misplaced <= CURVE_SLACK * islandOf.length && mostStretch <= CROSSING_SLACK) {
            return;
        }
        SiteArrays.asPolyline(points)
                .copyFrom(CurveResampler.atEqualTimes(SiteArrays.asPolyline(points), times, islandOf.length));
        Arrays.fill(points.potential, 0);
        Arrays.fill(state.multipliers, 0);
    }
}
