package io.meander.web.request;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.web.problem.Problem;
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
 * The memory for updates on their way from clients to Kafka. Each is charged as its bytes come, so a slow sender holds only
 * what it has sent. When all is spent, senders are made to wait, but for one, which may finish: else none might.
 */
@Singleton
public final class UploadLimiter {
    /** While others wait, an update that has been coming in for this long is dropped. */
    public static final Duration SLOW_TRANSFER = Duration.ofSeconds(10);

    /** Longer than that, so that waiting outlasts a slow sender. */
    static final Duration MAX_WAIT = Duration.ofSeconds(30);

    /** Each has up to a few hundred kilobytes in the buffers of its connection. */
    static final int MAX_WAITING = 128;

    private final Share memory;
    private final LongSupplier nanos;
    private final Set<Upload> receiving = new LinkedHashSet<>();
    private final Deque<Upload> waiting = new ArrayDeque<>();
    private @Nullable Upload finisher;

    /** Whoever receives an update. It is called on any thread, and must not block or call back. */
    public interface FlowControl {
        void resume();

        /** The update has lost its place, and its parcel is to be closed. */
        void abort(Problem why);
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
                upload.flow.abort(new Problem(
                        Response.Status.REQUEST_TIMEOUT,
                        "the update has been coming for over " + SLOW_TRANSFER.toSeconds()
                                + " seconds, and others wait for its memory; send it again, faster or smaller"));
            }
        }
    }

    private void rejectWaiting(Upload upload) {
        waiting.remove(upload);
        upload.flow.abort(Problem.unavailable(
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

    /** The account of one update. */
    public final class Upload {
        private final FlowControl flow;
        private long bytes;

        /** When it began to come in, or to wait. */
        private long since = nanos.getAsLong();

        private Upload(FlowControl flow) {
            this.flow = flow;
        }

        /** Notes that it has {@code total} bytes by now. Unless this says so, no more may be read until it is resumed. */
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

        /** It is whole, and holds its memory until it is closed. */
        public void complete(long total) {
            synchronized (UploadLimiter.this) {
                charge(total);
                receiving.remove(this);
                waiting.remove(this);
            }
        }

        /** May be called again. */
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
