package io.meander.curve;

import io.meander.Cores;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Admm} on a long curve in stretches that overlap, which the cores share and their caches can hold. A sweep
 * carries a disturbance only a few points along, so a stretch comes out as if the curve went on, except near its ends.
 * Of each overlap it therefore keeps just the inner half.
 */
public final class Stretches {
    /** The points that a stretch keeps, at most. Fewer spend more on overlaps; more leave a core idle on a default curve. */
    static final int LENGTH = 2048;

    /** The sweeps after which the stretches compare notes. */
    private static final int ROUND = 10;

    /** In a round, an end's error falls below a millionth of a pixel within half as many points. */
    private static final int OVERLAP = 112;

    private static final ThreadLocal<@Nullable Desk> DESKS = new ThreadLocal<>();

    private final Polyline target;
    private final Bounds bounds;
    private final Iterate whole;
    private final int count;
    private final int length;

    /** What stretches k and k + 1 share, as it was when the round began. */
    private final Iterate[] overlaps;

    /** Points with their multipliers, laid out as {@link Admm} has them. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Iterate(Polyline curve, double[] multipliers) {
        Iterate(int points) {
            this(new Polyline(points), new double[Admm.MULTIPLIERS * points]);
        }

        void copy(int from, Iterate to, int at, int points) {
            int size = curve.count();
            int other = to.curve.count();
            Stretches.copy(curve, from, to.curve, at, points);
            System.arraycopy(multipliers, from, to.multipliers, at, points);
            System.arraycopy(multipliers, size + from, to.multipliers, other + at, points);
            System.arraycopy(multipliers, 2 * (size + from), to.multipliers, 2 * (other + at), 2 * points);
            System.arraycopy(multipliers, 4 * size + 2 * from, to.multipliers, 4 * other + 2 * at, 2 * points);
        }
    }

    /** Where a thread works on stretches of one length. */
    private record Desk(Admm admm, Polyline target, Iterate iterate) {
        static Desk of(int length) {
            Desk desk = DESKS.get();
            if (desk == null || desk.target.count() != length) {
                desk = new Desk(new Admm(length), new Polyline(length), new Iterate(length));
                DESKS.set(desk);
            }
            return desk;
        }
    }

    private Stretches(Polyline target, Bounds bounds, Iterate whole) {
        this.target = target;
        this.bounds = bounds;
        this.whole = whole;
        int points = whole.curve.count();
        count = (points + LENGTH - 1) / LENGTH;
        length = (points + (count - 1) * OVERLAP + count - 1) / count;
        overlaps = new Iterate[count - 1];
        for (int k = 0; k < overlaps.length; k++) {
            overlaps[k] = new Iterate(start(k) + length - start(k + 1));
        }
    }

    /** As {@link Admm#project}. The result is the same on any number of cores. */
    public static void project(Polyline target, Bounds bounds, Polyline curve, double[] multipliers, int sweeps) {
        Stretches stretches = new Stretches(target, bounds, new Iterate(curve, multipliers));
        for (int left = sweeps; left > 0; left -= ROUND) {
            stretches.round(Math.min(left, ROUND));
        }
    }

    private void round(int sweeps) {
        for (int k = 0; k < overlaps.length; k++) {
            whole.copy(start(k + 1), overlaps[k], 0, overlap(k));
        }
        Cores.share(count, 1, (k, end) -> sweep(k, sweeps));
    }

    private void sweep(int k, int sweeps) {
        Desk desk = Desk.of(length);
        Iterate own = desk.iterate;
        int head = overlap(k - 1);
        int tail = overlap(k);
        copy(target, start(k), desk.target, 0, length);
        whole.copy(start(k) + head, own, head, length - head - tail);
        if (head > 0) {
            overlaps[k - 1].copy(0, own, 0, head);
        }
        if (tail > 0) {
            overlaps[k].copy(0, own, length - tail, tail);
        }
        desk.admm.project(desk.target.x, desk.target.y, bounds, own.curve.x, own.curve.y, own.multipliers, sweeps);
        own.copy(head / 2, whole, start(k) + head / 2, length - head / 2 - (tail + 1) / 2);
    }

    private int start(int k) {
        return k == 0 ? 0 : (int) ((long) k * (whole.curve.count() - length) / (count - 1));
    }

    /** The points that stretches k and k + 1 share, if both exist. */
    private int overlap(int k) {
        return k >= 0 && k < overlaps.length ? overlaps[k].curve.count() : 0;
    }

    private static void copy(Polyline line, int from, Polyline to, int at, int points) {
        System.arraycopy(line.x, from, to.x, at, points);
        System.arraycopy(line.y, from, to.y, at, points);
    }
}
