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
 * Runs the streams' turns in two queues, each with slots of its own, so that quick turns do not wait for slow ones. A turn
 * starts in the foreground, and moves to the background when it proves slow. If there is no room for it there, and it is in
 * another's way, it is {@linkplain PreemptedException preempted} and queues for the background, where it runs to its end.
 * Until then it is overdue, and streams that are known to be quick get an extra slot beside it.
 */
public final class TaskScheduler {
    /** A turn this old moves to the background, which loses it nothing. Less would double the fits of a busy instance. */
    private static final long DEMOTION_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Processor time after which a turn may be preempted. Less would put ordinary cold starts behind the slowest fits. */
    private static final long TIME_SLICE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** Processor time within which a turn is quick. An ordinary warm fit is well within it, and a cold one is not. */
    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final int slots;
    private final Executor threads;
    private final LoadMeter load;
    private final RunQueue foreground = new RunQueue();
    private final RunQueue background = new RunQueue();

    public enum RunPriority {
        FOREGROUND,
        BACKGROUND,
        /** In the background, with all of its memory: for work that ran out of heap beside other work. */
        EXCLUSIVE
    }

    private static final class RunQueue {
        final Queue<QueuedRun> waiting = new ArrayDeque<>();
        int running;
        int overdue;
    }

    private record QueuedRun(Runnable run, boolean isKnownQuick) {}

    /** The place that one turn holds while it runs. */
    public final class WorkerSlot {
        /** As it was submitted. A turn that was only demoted may still take foreground memory for its next piece of work. */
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

        /** Moves the turn to the background, if a slot is free there and {@code moveMemory} succeeds. */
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

        /** Whether it is in the foreground, and another turn waits for a slot there. */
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

    /**
     * @param slots of each queue
     * @param threads must not make a task wait
     */
    public TaskScheduler(int slots, Executor threads, LoadMeter load) {
        this.slots = slots;
        this.threads = threads;
        this.load = load;
    }

    /**
     * Turns of one queue get its slots in the order in which they are submitted.
     *
     * @param isKnownQuick whether the stream's last fit was {@linkplain WorkerSlot#isQuick quick}
     */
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
