package io.meander.stream.processor;

import java.util.List;

/**
 * The updates of one turn of a lane, and all that they lead to. They are committed together or not at all.
 *
 * @param epoch the lane's when the turn began
 * @param offsets of the updates, in order
 * @param canLinger whether its stream has a backlog to work off, and so gains more from throughput than from promptness
 */
public record RunOutcome(
        StreamTask task, int epoch, List<Long> offsets, List<PendingWrite> effects, boolean canLinger) {
    public AssignedPartition partition() {
        return task.partition;
    }

    /** Whether it must not be committed, because its updates are to be handled again, here or by the next owner. */
    public boolean isObsolete() {
        return task.isObsolete(epoch);
    }

    /** Of its large records. */
    public long bytes() {
        return effects.stream().mapToLong(RunOutcome::bytesOf).sum();
    }

    private static int bytesOf(PendingWrite effect) {
        if (effect instanceof PendingWrite.PublishResult publish) {
            return publish.revision().message().length;
        }
        if (effect instanceof PendingWrite.StoreState store) {
            return store.record().length;
        }
        return effect instanceof PendingWrite.ForwardUpdate forward
                ? forward.record().bytes()
                : 0;
    }
}
