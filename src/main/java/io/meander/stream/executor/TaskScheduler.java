package io.meander.stream.executor;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Schedules the runs of the streams' tasks in two queues, each with worker slots of its own, so that quick runs do not
 * wait for slow ones. A run starts in the foreground, and is demoted to the background when it proves slow.
 *
 * <p>If the background has no room for it, the run is <i>overdue</i>, and streams that are known to be quick get an
 * extra slot beside it. Once it has used its time slice and holds up another run, it is {@linkplain PreemptedException
 * preempted}, and queues for the background, where it runs to its end.
 */
public final class TaskScheduler {
    /** A run this old is demoted, which loses no work. Less would double the concurrent fits of a busy instance. */
    private static final long DEMOTION_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** CPU time after which a run may be preempted. Less would put ordinary cold starts behind the slowest fits. */
    private static final long TIME_SLICE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** CPU time within which a run counts as quick. An ordinary warm fit is well within it, and a cold one is not. */
    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final int slots;
    private final Executor threads;
    private final LoadMeter load;
    private final RunQueue foreground = new RunQueue();
    private final RunQueue background = new RunQueue();

    public enum RunPriority {
        FOREGROUND,
        BACKGROUND,
        /** In the background, with all of its memory: the retry of a run that ran out of heap beside others. */
        EXCLUSIVE
    }

    private static final class RunQueue {
        final Queue<QueuedRun> waiting = new ArrayDeque<>();
        int running;
        int overdue;
    }

    private record QueuedRun(Runnable run, boolean isKnownQuick) {}

    /** The worker slot that one run holds, and the CPU time that the run has used. */
    public final class WorkerSlot {
        /** As submitted. A run that was only demoted may still take foreground memory for its next call. */
        final RunPriority priority;

        private final AtomicLong cpuNanos = new AtomicLong();
        private volatile long startNanos;
        private RunQueue queue;
        private boolean isOverdue;
        private boolean isReleased;

        private WorkerSlot(RunPriority priority) {
            this.priority = priority;
            queue = priority == RunPriority.FOREGROUND ? foreground : background;
        }

        void addCpuTime(long nanos) {
            cpuNanos.addAndGet(nanos);
        }

        public boolean isQuick() {
            return cpuNanos.get() < QUICK_NANOS;
        }

        boolean isDueForDemotion() {
            return priority == RunPriority.FOREGROUND && System.nanoTime() - startNanos >= DEMOTION_NANOS;
        }

        boolean hasUsedTimeSlice() {
            return priority == RunPriority.FOREGROUND && cpuNanos.get() >= TIME_SLICE_NANOS;
        }

        /** Demotes the run if the background has a slot and {@code moveMemory} succeeds. If not, it is overdue. */
        void tryDemote(BooleanSupplier moveMemory) {
            synchronized (TaskScheduler.this) {
                if (isReleased) {
                    return;
                }
                boolean isInForeground = queue.equals(foreground);
                boolean hasMoved = (!isInForeground || background.running < slots) && moveMemory.getAsBoolean();
                if (isInForeground && hasMoved) {
                    leave();
                    queue = background;
                    background.running++;
                } else if (isInForeground && !isOverdue) {
                    isOverdue = true;
                    foreground.overdue++;
                    startNext(foreground);
                }
            }
        }

        /** Whether it is in the foreground, and another run waits for a slot there. */
        boolean isContended() {
            synchronized (TaskScheduler.this) {
                return queue.equals(foreground) && !foreground.waiting.isEmpty();
            }
        }

        private void release() {
            synchronized (TaskScheduler.this) {
                isReleased = true;
                leave();
            }
        }

        private void leave() {
            queue.running--;
            queue.overdue -= isOverdue ? 1 : 0;
            isOverdue = false;
            startNext(queue);
        }
    }

    /** Each queue gets that many {@code slots}. The executor must start every task at once. */
    public TaskScheduler(int slots, Executor threads, LoadMeter load) {
        this.slots = slots;
        this.threads = threads;
        this.load = load;
    }

    /** Queues a run behind those of its priority. It {@code isKnownQuick} if the stream's last fit was quick. */
    public synchronized void submit(RunPriority priority, boolean isKnownQuick, Consumer<WorkerSlot> run) {
        WorkerSlot slot = new WorkerSlot(priority);
        RunQueue queue = slot.queue;
        Runnable task = load.track(() -> {
            slot.startNanos = System.nanoTime();
            try {
                run.accept(slot);
            } finally {
                slot.release();
            }
        });
        queue.waiting.add(new QueuedRun(task, isKnownQuick));
        startNext(queue);
    }

    private void startNext(RunQueue queue) {
        Iterator<QueuedRun> waiting = queue.waiting.iterator();
        while (waiting.hasNext() && queue.running < slots + Math.min(slots, queue.overdue)) {
            QueuedRun next = waiting.next();
            if (queue.running < slots || next.isKnownQuick) {
                waiting.remove();
                queue.running++;
                threads.execute(next.run);
            }
        }
    }
}
