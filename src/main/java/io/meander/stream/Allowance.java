package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The memory for work in progress. Large pieces get the main pool in the order in which they ask. Small ones also have a
 * reserve of a quarter of its size, so no one piece of work can hold them up.
 */
final class Allowance {
    private static final long RECHECK_MILLIS = 100;
    private static final long MEBIBYTE = 1 << 20;

    private final Pool main;
    private final Pool reserve;
    private final Queue<Object> largeWaiting = new ArrayDeque<>();

    private final class Pool {
        final long capacity;
        long used;

        Pool(long capacity) {
            this.capacity = capacity;
        }

        boolean hasRoomFor(long bytes) {
            return used + bytes <= capacity;
        }

        Runnable lend(long bytes) {
            used += bytes;
            return () -> {
                synchronized (Allowance.this) {
                    used -= bytes;
                    Allowance.this.notifyAll();
                }
            };
        }
    }

    Allowance(long capacity) {
        main = new Pool(capacity);
        reserve = new Pool(capacity / 4);
    }

    /** Waits for the bytes, and returns what gives them back. Throws an {@link InputException} if they can never be had. */
    synchronized Runnable take(long bytes, BooleanSupplier isCalledOff) throws InterruptedException {
        if (bytes > main.capacity) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "it needs about " + (bytes + MEBIBYTE - 1) / MEBIBYTE + " MiB of memory, and the limit is "
                            + main.capacity / MEBIBYTE
                            + "; send less, use fewer points or pixels, or give Java more with -Xmx");
        }
        Object ticket = new Object();
        if (bytes > reserve.capacity) {
            largeWaiting.add(ticket);
        }
        try {
            while (!isCalledOff.getAsBoolean()) {
                if (main.hasRoomFor(bytes) && (largeWaiting.isEmpty() || ticket.equals(largeWaiting.peek()))) {
                    return main.lend(bytes);
                }
                if (reserve.hasRoomFor(bytes)) {
                    return reserve.lend(bytes);
                }
                wait(RECHECK_MILLIS);
            }
            throw new CancellationException();
        } finally {
            if (largeWaiting.remove(ticket)) {
                notifyAll();
            }
        }
    }
}
