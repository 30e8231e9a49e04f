package io.meander.web;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Limits the heap that updates use on their way from HTTP and WebSocket clients to Kafka. An upload is counted as its
 * bytes arrive, so a slow sender holds only what it has sent. When the share is full, all uploads are paused except
 * one, which may finish past the limit. Otherwise partial uploads could wait for each other for ever.
 */
@Singleton
public final class UploadLimiter {
    /** A client that has been sending or reading for this long loses its memory if another needs it. */
    public static final Duration SLOW_TRANSFER = Duration.ofSeconds(10);

    /** Longer than {@link #SLOW_TRANSFER}, so that a paused upload outlasts the slow one that blocks it. */
    static final Duration MAX_WAIT = Duration.ofSeconds(30);

    /** Each paused upload has up to a few hundred kilobytes in its connection's buffers. */
    static final int MAX_WAITING = 128;

    private final Share memory;
    private final LongSupplier nanos;
    private final Set<Upload> receiving = new LinkedHashSet<>();
    private final Deque<Upload> waiting = new ArrayDeque<>();

    /** The one upload that may go on past the limit. */
    private @Nullable Upload finisher;

    /** Controls the reading of one upload. Its methods run on any thread, and must not block or call the limiter. */
    public interface FlowControl {
        void resume();

        /** The upload has been given up. The implementation must answer the client, and close the {@link Upload}. */
        void abort(ProblemException why);
    }

    @Inject
    UploadLimiter(MemoryBudget budget) {
        this(budget.share(MemoryUse.UPLOADS), System::nanoTime);
    }

    UploadLimiter(Share memory, LongSupplier nanos) {
        this.memory = memory;
        this.nanos = nanos;
    }

    void scheduleTimeouts(@Observes StartupEvent start, Vertx vertx) {
        vertx.setPeriodic(500, timer -> abortOverdue());
    }

    public synchronized Upload open(FlowControl flow) {
        Upload upload = new Upload(flow);
        receiving.add(upload);
        return upload;
    }

    synchronized void abortOverdue() {
        long now = nanos.getAsLong();
        for (Upload upload : List.copyOf(waiting)) {
            if (now - upload.since > MAX_WAIT.toNanos()) {
                rejectWaiting(upload);
            }
        }
        for (Upload upload : waiting.isEmpty() ? List.<Upload>of() : List.copyOf(receiving)) {
            if (now - upload.since > SLOW_TRANSFER.toNanos()) {
                receiving.remove(upload);
                upload.flow.abort(new ProblemException(
                        Response.Status.REQUEST_TIMEOUT,
                        "the update has been coming for over " + SLOW_TRANSFER.toSeconds()
                                + " seconds, and others wait for its memory; send it again, faster or smaller"));
            }
        }
    }

    private void rejectWaiting(Upload upload) {
        waiting.remove(upload);
        upload.flow.abort(ProblemException.unavailable(
                "too many updates are on their way at once; send it again, or give Java more memory with -Xmx"));
    }

    private void resumeWaiting() {
        while (!waiting.isEmpty() && (memory.room() > 0 || finisher == null)) {
            Upload next = waiting.remove();
            finisher = memory.room() > 0 ? finisher : next;
            next.since = nanos.getAsLong();
            receiving.add(next);
            next.flow.resume();
        }
    }

    /** The memory of one update, from its first byte until Kafka has it. */
    public final class Upload {
        private final FlowControl flow;
        private long bytes;

        /** When it began to arrive, or was last paused or resumed. */
        private long since = nanos.getAsLong();

        private Upload(FlowControl flow) {
            this.flow = flow;
        }

        /** Records the bytes that have arrived. If this returns false, reading must pause until it is resumed. */
        public boolean recordProgress(long total) {
            synchronized (UploadLimiter.this) {
                charge(total);
                if (memory.room() <= 0 && finisher == null && receiving.contains(this)) {
                    finisher = this;
                } else if (memory.room() <= 0 && !equals(finisher) && receiving.remove(this)) {
                    since = nanos.getAsLong();
                    waiting.add(this);
                    if (waiting.size() > MAX_WAITING) {
                        rejectWaiting(this);
                    }
                }
                return receiving.contains(this);
            }
        }

        /** Records that the update has arrived in full. It holds its memory until it is closed. */
        public void complete(long total) {
            synchronized (UploadLimiter.this) {
                charge(total);
                receiving.remove(this);
                waiting.remove(this);
            }
        }

        /** Releases its memory. Calling it again has no effect. */
        public void close() {
            synchronized (UploadLimiter.this) {
                complete(0);
                finisher = equals(finisher) ? null : finisher;
                resumeWaiting();
            }
        }

        private void charge(long total) {
            memory.add(total - bytes);
            bytes = total;
        }
    }
}
