package io.meander.concurrent;

import io.meander.concurrent.MemoryBudget.Share;
import java.util.OptionalLong;

/** Budgets with the default settings. */
public final class TestBudgets {
    private TestBudgets() {}

    public static MemoryBudget ofHeap(long mebibytes) {
        return new MemoryBudget(mebibytes << 20, OptionalLong.empty(), OptionalLong.empty(), 16 << 20);
    }

    /** A share of which all but {@code bytes} is taken. */
    public static Share withRoom(MemoryUse use, long bytes) {
        Share share = ofHeap(512).share(use);
        share.add(share.limit() - bytes);
        return share;
    }
}
