package io.meander.stream;

/** Bounds the bytes of the updates that wait in memory. The others wait as stubs. */
final class Inbox {
    /** A value this small takes little more than its stub. */
    private static final int TRIFLE = 512;

    private final long capacity;
    private long bytes;

    Inbox(long capacity) {
        this.capacity = capacity;
    }

    /** Tells whether a value may stay. A backlog gets only half the room, so that other streams' next updates find some. */
    synchronized boolean enter(int size, boolean isBacklog) {
        boolean fits = size <= TRIFLE || bytes + size <= (isBacklog ? capacity / 2 : capacity);
        bytes += fits ? size : 0;
        return fits;
    }

    synchronized void leave(Arrival arrival) {
        bytes -= arrival.isStub() ? 0 : arrival.bytes();
    }
}
