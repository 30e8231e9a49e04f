package io.meander.curve;

import io.meander.concurrent.ParallelLoop;
import io.meander.concurrent.ScratchPool;

/**
 * Runs {@link AdmmProjector} on a long curve in overlapping chunks, which run in parallel and fit in the cache. A sweep
 * propagates a change only a few points, so a chunk's result is that of the whole curve except near its ends. Each
 * chunk therefore contributes only the inner half of its overlaps.
 */
public final class ParallelAdmm {
    /** Not counting overlaps. With fewer, overlaps cost more; with more, a core is idle on a default curve. */
    static final int MAX_CHUNK_POINTS = 2048;

    /** The sweeps after which the chunks exchange their overlaps. */
    private static final int SWEEPS_PER_ROUND = 10;

    /** In points. Within half as many, the error from a chunk's end falls below 10⁻⁶ pixels in one round. */
    private static final int OVERLAP = 136;

    private static final ScratchPool<ChunkWorkspace> WORKSPACES = new ScratchPool<>();

    private final Polyline target;
    private final KinematicBounds bounds;
    private final AdmmIterate whole;
    private final int count;
    private final int length;

    /** The points that chunks k and k + 1 share, as they were when the round began. */
    private final AdmmIterate[] overlaps;

    /** Points with their multipliers, laid out as {@link AdmmProjector} has them. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record AdmmIterate(Polyline curve, double[] multipliers) {
        AdmmIterate(int points) {
            this(new Polyline(points), new double[AdmmProjector.MULTIPLIERS * points]);
        }

        void copy(int from, AdmmIterate to, int at, int points) {
            int size = curve.count();
            int other = to.curve.count();
            ParallelAdmm.copy(curve, from, to.curve, at, points);
            System.arraycopy(multipliers, from, to.multipliers, at, points);
            System.arraycopy(multipliers, size + from, to.multipliers, other + at, points);
            System.arraycopy(multipliers, 2 * (size + from), to.multipliers, 2 * (other + at), 2 * points);
            System.arraycopy(multipliers, 4 * size + 2 * from, to.multipliers, 4 * other + 2 * at, 2 * points);
        }
    }

    /** One thread's buffers for chunks of one length. */
    private record ChunkWorkspace(AdmmProjector admm, Polyline target, AdmmIterate iterate) {
        ChunkWorkspace(int length) {
            this(new AdmmProjector(length), new Polyline(length), new AdmmIterate(length));
        }

        static ChunkWorkspace acquire(int length) {
            ChunkWorkspace workspace = WORKSPACES.acquire(() -> new ChunkWorkspace(length));
            return workspace.target.count() == length ? workspace : new ChunkWorkspace(length);
        }
    }

    private ParallelAdmm(Polyline target, KinematicBounds bounds, AdmmIterate whole) {
        this.target = target;
        this.bounds = bounds;
        this.whole = whole;
        int points = whole.curve.count();
        count = (points + MAX_CHUNK_POINTS - 1) / MAX_CHUNK_POINTS;
        length = (points + (count - 1) * OVERLAP + count - 1) / count;
        overlaps = new AdmmIterate[count - 1];
        for (int k = 0; k < overlaps.length; k++) {
            overlaps[k] = new AdmmIterate(start(k) + length - start(k + 1));
        }
    }

    /** As {@link AdmmProjector#project}. The result is the same on any number of cores. */
    public static void project(
            Polyline target, KinematicBounds bounds, Polyline curve, double[] multipliers, int sweeps) {
        ParallelAdmm chunks = new ParallelAdmm(target, bounds, new AdmmIterate(curve, multipliers));
        for (int left = sweeps; left > 0; left -= SWEEPS_PER_ROUND) {
            chunks.runRound(Math.min(left, SWEEPS_PER_ROUND));
        }
    }

    private void runRound(int sweeps) {
        for (int k = 0; k < overlaps.length; k++) {
            whole.copy(start(k + 1), overlaps[k], 0, overlap(k));
        }
        ParallelLoop.forEachBatch(count, 1, (k, end) -> sweep(k, sweeps));
    }

    private void sweep(int k, int sweeps) {
        ChunkWorkspace workspace = ChunkWorkspace.acquire(length);
        AdmmIterate own = workspace.iterate;
        int head = overlap(k - 1);
        int tail = overlap(k);
        copy(target, start(k), workspace.target, 0, length);
        whole.copy(start(k) + head, own, head, length - head - tail);
        if (head > 0) {
            overlaps[k - 1].copy(0, own, 0, head);
        }
        if (tail > 0) {
            overlaps[k].copy(0, own, length - tail, tail);
        }
        workspace.admm.project(workspace.target, bounds, own.curve, own.multipliers, sweeps);
        own.copy(head / 2, whole, start(k) + head / 2, length - head / 2 - (tail + 1) / 2);
        WORKSPACES.release(workspace);
    }

    private int start(int k) {
        return k == 0 ? 0 : (int) ((long) k * (whole.curve.count() - length) / (count - 1));
    }

    /** The number of points that chunks k and k + 1 share, or zero unless both exist. */
    private int overlap(int k) {
        return k >= 0 && k < overlaps.length ? overlaps[k].curve.count() : 0;
    }

    private static void copy(Polyline line, int from, Polyline to, int at, int points) {
        System.arraycopy(line.x, from, to.x, at, points);
        System.arraycopy(line.y, from, to.y, at, points);
    }
}
