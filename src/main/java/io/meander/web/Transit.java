package io.meander.web;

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
final class Transit {
    /** While others wait, an update that has been coming in for this long is dropped. */
    static final Duration SLOW = Duration.ofSeconds(10);

    /** Longer than that, so that waiting outlasts a slow sender. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Each has up to a few hundred kilobytes in the buffers of its connection. */
    static final int MOST_WAITING = 128;

    /** An update is copied on its way, and the Kafka producer has a buffer of its own. Most of the heap is for streams. */
    private static final int HEAP_SHARE = 32;

    private final long budget;
    private final LongSupplier nanos;
    private final Set<Parcel> coming = new LinkedHashSet<>();
    private final Deque<Parcel> waiting = new ArrayDeque<>();
    private @Nullable Parcel finisher;
    private long spent;

    /** Whoever receives an update. It is called on any thread, and must not block or call back. */
    interface Receiver {
        void resume();

        /** The update has lost its place, and its parcel is to be closed. */
        void drop(Problem why);
    }

    @Inject
    Transit() {
        this(Runtime.getRuntime().maxMemory() / HEAP_SHARE, System::nanoTime);
    }

    Transit(long budget, LongSupplier nanos) {
        this.budget = budget;
        this.nanos = nanos;
    }

    void watch(@Observes StartupEvent start, Vertx vertx) {
        vertx.setPeriodic(500, timer -> dropOverdue());
    }

    synchronized Parcel open(Receiver receiver) {
        Parcel parcel = new Parcel(receiver);
        coming.add(parcel);
        return parcel;
    }

    synchronized void dropOverdue() {
        long now = nanos.getAsLong();
        for (Parcel parcel : List.copyOf(waiting)) {
            if (now - parcel.since > PATIENCE.toNanos()) {
                turnAway(parcel);
            }
        }
        for (Parcel parcel : waiting.isEmpty() ? List.<Parcel>of() : List.copyOf(coming)) {
            if (now - parcel.since > SLOW.toNanos()) {
                coming.remove(parcel);
                parcel.receiver.drop(new Problem(
                        Response.Status.REQUEST_TIMEOUT,
                        "the update has been coming for over " + SLOW.toSeconds()
                                + " seconds, and others wait for its memory; send it again, faster or smaller"));
            }
        }
    }

    private void turnAway(Parcel parcel) {
        waiting.remove(parcel);
        parcel.receiver.drop(new Problem(
                Response.Status.SERVICE_UNAVAILABLE,
                "too many updates are on their way at once; send it again, or give Java more memory with -Xmx"));
    }

    private void admit() {
        while (!waiting.isEmpty() && (spent < budget || finisher == null)) {
            Parcel next = waiting.remove();
            finisher = spent < budget ? finisher : next;
            next.since = nanos.getAsLong();
            coming.add(next);
            next.receiver.resume();
        }
    }

    /** The account of one update. */
    final class Parcel {
        private final Receiver receiver;
        private long bytes;

        /** When it began to come in, or to wait. */
        private long since = nanos.getAsLong();

        private Parcel(Receiver receiver) {
            this.receiver = receiver;
        }

        /** Notes that it has {@code total} bytes by now. Unless this says so, no more may be read until it is resumed. */
        boolean mayGrowFrom(long total) {
            synchronized (Transit.this) {
                charge(total);
                if (spent >= budget && finisher == null && coming.contains(this)) {
                    finisher = this;
                } else if (spent >= budget && !equals(finisher) && coming.remove(this)) {
                    since = nanos.getAsLong();
                    waiting.add(this);
                    if (waiting.size() > MOST_WAITING) {
                        turnAway(this);
                    }
                }
                return coming.contains(this);
            }
        }

        /** It is whole, and holds its memory until it is closed. */
        void seal(long total) {
            synchronized (Transit.this) {
                charge(total);
                coming.remove(this);
                waiting.remove(this);
            }
        }

        /** May be called again. */
        void close() {
            synchronized (Transit.this) {
                seal(0);
                finisher = equals(finisher) ? null : finisher;
                admit();
            }
        }

        private void charge(long total) {
            spent += total - bytes;
            bytes = total;
        }
    }
}
