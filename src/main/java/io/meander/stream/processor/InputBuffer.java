package io.meander.stream.processor;

import io.meander.concurrent.MemoryBudget.Share;

/** Decides which waiting updates keep their values in memory. The others wait as stubs, and are fetched again later. */
public record InputBuffer(Share memory) {
    /** A value this small takes little more than its stub. */
    private static final int ALWAYS_KEPT_BYTES = 512;

    /** Returns whether the value may stay. A backlog gets only half the share, so that other streams still find room. */
    synchronized boolean tryReserve(int size, boolean isBacklog) {
        boolean fits = size <= ALWAYS_KEPT_BYTES || memory.used() + size <= memory.limit() / (isBacklog ? 2 : 1);
        memory.add(fits ? size : 0);
        return fits;
    }

    void release(UpdateRecord record) {
        memory.release(record.isStub() ? 0 : record.bytes());
    }
}
