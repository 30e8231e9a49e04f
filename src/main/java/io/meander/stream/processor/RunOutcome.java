package io.meander.stream.processor;

import java.util.List;

/**
 * The updates that one run of a task consumed, and the writes that they cause. They are committed atomically.
 *
 * @param epoch the task's epoch when the run began
 * @param offsets the offsets of the updates, in order
 * @param canLinger whether the stream has a backlog, so that batching its commits matters more than latency
 */
public record RunOutcome(StreamTask task, int epoch, List<Long> offsets, List<PendingWrite> writes, boolean canLinger) {
    public AssignedPartition partition() {
        return task.partition;
    }

    /** Whether it must not be committed, because its updates will be processed again, here or by the next owner. */
    public boolean isObsolete() {
        return task.isObsolete(epoch);
    }

    /** The total size of the records that can be large: results, states and forwarded updates. */
    public long bytes() {
        return writes.stream().mapToLong(RunOutcome::bytesOf).sum();
    }

    private static int bytesOf(PendingWrite write) {
        if (write instanceof PendingWrite.PublishResult publish) {
            return publish.revision().message().length;
        }
        if (write instanceof PendingWrite.StoreState store) {
            return store.record().length;
        }
        return write instanceof PendingWrite.ForwardUpdate forward
                ? forward.record().bytes()
                : 0;
    }
}
