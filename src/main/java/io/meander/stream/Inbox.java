package io.meander.stream;

/** Bounds the updates that have been read and not yet committed. Beyond it they wait in Kafka. */
final class Inbox {
    /** Few enough for {@link Progress} to name them all in the 4 KiB that a broker allows a commit's metadata. */
    private static final int MAX_RECORDS = 256;

    private static final long MAX_BYTES = 96 << 20;

    private int records;
    private long bytes;

    synchronized void enter(Arrival arrival) throws InterruptedException {
        while (records >= MAX_RECORDS || bytes >= MAX_BYTES) {
            wait();
        }
        records++;
        bytes += arrival.bytes();
    }

    synchronized void leave(Arrival arrival) {
        records--;
        bytes -= arrival.bytes();
        notifyAll();
    }
}
