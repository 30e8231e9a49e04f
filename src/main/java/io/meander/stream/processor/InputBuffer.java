package io.meander.stream.processor;

/** Bounds the bytes of the updates that wait in memory. The others wait as stubs. */
public final class InputBuffer {
    /** A value this small takes little more than its stub. */
    private static final int ALWAYS_KEPT_BYTES = 512;

    private final long capacity;
    private long bytes;

    public InputBuffer(long capacity) {
        this.capacity = capacity;
    }

    /** Tells whether a value may stay. A backlog gets only half the room, so that other streams' next updates find some. */
    synchronized boolean tryReserve(int size, boolean isBacklog) {
        boolean fits = size <= ALWAYS_KEPT_BYTES || bytes + size <= (isBacklog ? capacity / 2 : capacity);
        bytes += fits ? size : 0;
        return fits;
    }

    synchronized void release(UpdateRecord record) {
        bytes -= record.isStub() ? 0 : record.bytes();
    }
}
