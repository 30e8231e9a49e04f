package io.meander.stream;

import java.util.List;

/**
 * The updates of one turn of a lane, and all that they lead to. They are committed together or not at all.
 *
 * @param epoch the lane's when the turn began
 * @param offsets of the updates, in order
 * @param canWait whether its stream has a backlog to work off, and so gains more from throughput than from promptness
 */
record Outcome(Lane lane, int epoch, List<Long> offsets, List<Effect> effects, boolean canWait) {
    Partition partition() {
        return lane.partition;
    }

    /** Whether it must not be committed, because its updates are to be handled again, here or by the next owner. */
    boolean isObsolete() {
        return lane.isObsolete(epoch);
    }

    /** Of its large records. */
    long bytes() {
        return effects.stream().mapToLong(Outcome::bytesOf).sum();
    }

    private static int bytesOf(Effect effect) {
        if (effect instanceof Effect.Publish publish) {
            return publish.revision().message().length;
        }
        if (effect instanceof Effect.Store store) {
            return store.record().length;
        }
        return effect instanceof Effect.Forward forward ? forward.arrival().bytes() : 0;
    }
}
