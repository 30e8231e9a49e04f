package io.meander.concurrent;

/** What the service spends its heap on. {@link MemoryBudget} says how much each use gets. */
public enum MemoryUse {
    /** Parsing, fitting and planning in progress. This and the next four share the pool, in this order of priority. */
    FITS,
    /** Files that are being rendered for HTTP requests. */
    RENDERS,
    /** Rendered files that clients have yet to read. */
    DOWNLOADS,
    /** Streams' states that are cached between updates. */
    STATES,
    /** The solver's scratch arrays that are cached between fits. */
    SCRATCH,
    /** Updates on their way from an HTTP or WebSocket client to Kafka. This and the rest have memory of their own. */
    UPLOADS,
    /** The buffer of the Kafka producer that sends those uploads. */
    UPLOAD_PRODUCER,
    /** Records that the consumer has decompressed and not yet handed to their partitions. */
    POLLED,
    /** Updates that wait for a worker. */
    INPUT,
    /** The one frame that is decoded ahead of its fit. */
    PREFETCH,
    /** Results that wait for their commit. */
    RESULTS,
    /** The buffer of the transactional producer, which holds a copy of the results that are being committed. */
    RESULT_PRODUCER;

    boolean isPooled() {
        return compareTo(SCRATCH) <= 0;
    }
}
