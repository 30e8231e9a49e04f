package io.meander.stream;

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
final class TurnScheduler {
    /** A turn this old moves to the background, which loses it nothing. Less would double the fits of a busy instance. */
    private static final long DEMOTION_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Processor time after which a turn may be preempted. Less would put ordinary cold starts behind the slowest fits. */
    private static final long TIME_SLICE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** Processor time within which a turn is quick. An ordinary warm fit is well within it, and a cold one is not. */
    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final int slots;
    private final Executor threads;
    private final Load load;
    private final Level foreground = new Level();
    private final Level background = new Level();

    enum Priority {
        FOREGROUND,
        BACKGROUND,
        /** In the background, with all of its memory: for work that ran out of heap beside other work. */
        EXCLUSIVE
    }

    private static final class Level {
        final Queue<Waiting> waiting = new ArrayDeque<>();
        int running;
        int overdue;
    }

    private record Waiting(Runnable turn, boolean isKnownQuick) {}

    /** The place that one turn holds while it runs. */
    final class Slot {
        /** As it was submitted. A turn that was only demoted may still take foreground memory for its next piece of work. */
        final Priority priority;

        private final AtomicLong cpuNanos = new AtomicLong();
        private volatile long began;
        private Level level;
        private boolean isOverdue;
        private boolean isReleased;

        private Slot(Priority priority) {
            this.priority = priority;
            level = priority == Priority.FOREGROUND ? foreground : background;
        }

        void addCpuTime(long nanos) {
            cpuNanos.addAndGet(nanos);
        }

        boolean isQuick() {
            return cpuNanos.get() < QUICK_NANOS;
        }

        boolean isDueForDemotion() {
            return priority == Priority.FOREGROUND && System.nanoTime() - began >= DEMOTION_NANOS;
        }

        boolean hasUsedTimeSlice() {
            return priority == Priority.FOREGROUND && cpuNanos.get() >= TIME_SLICE_NANOS;
        }

        /** Moves the turn to the background, if a slot is free there and {@code moveMemory} succeeds. */
        void tryDemote(BooleanSupplier moveMemory) {
            synchronized (TurnScheduler.this) {
                if (isReleased) {
                    return;
                }
                boolean isInForeground = level.equals(foreground);
                boolean hasMoved = (!isInForeground || background.running < slots) && moveMemory.getAsBoolean();
                if (isInForeground && hasMoved) {
                    leave();
                    level = background;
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
            synchronized (TurnScheduler.this) {
                return level.equals(foreground) && !foreground.waiting.isEmpty();
            }
        }

        private void release() {
            synchronized (TurnScheduler.this) {
                isReleased = true;
                leave();
            }
        }

        private void leave() {
            level.running--;
            level.overdue -= isOverdue ? 1 : 0;
            isOverdue = false;
            startNext(level);
        }
    }

    /**
     * @param slots of each queue
     * @param threads must not make a task wait
     */
    TurnScheduler(int slots, Executor threads, Load load) {
        this.slots = slots;
        this.threads = threads;
        this.load = load;
    }

    /**
     * Turns of one queue get its slots in the order in which they are submitted.
     *
     * @param isKnownQuick whether the stream's last fit was {@linkplain Slot#isQuick quick}
     */
    synchronized void submit(Priority priority, boolean isKnownQuick, Consumer<Slot> turn) {
        Slot slot = new Slot(priority);
        Level level = slot.level;
        Runnable task = load.counting(() -> {
            slot.began = System.nanoTime();
            try {
                turn.accept(slot);
            } finally {
                slot.release();
            }
        });
        level.waiting.add(new Waiting(task, isKnownQuick));
        startNext(level);
    }

    private void startNext(Level level) {
        Iterator<Waiting> queue = level.waiting.iterator();
        while (queue.hasNext() && level.running < slots + Math.min(slots, level.overdue)) {
            Waiting next = queue.next();
            if (level.running < slots || next.isKnownQuick) {
                queue.remove();
                level.running++;
                threads.execute(next.turn);
            }
        }
    }
}
