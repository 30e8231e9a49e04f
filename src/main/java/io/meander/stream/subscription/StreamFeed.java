package io.meander.stream.subscription;

import io.meander.stream.kafka.RecordLocation;
import io.meander.stream.store.CatalogueEntry;
import io.meander.stream.store.StreamSnapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One stream's subscribers on this instance. They get no spec or result twice, and no result older than the last. */
public final class StreamFeed {
    final String stream;

    private final List<StreamSubscriber> subscribers = new ArrayList<>();
    private byte @Nullable [] spec;
    private long specSince = -1;
    private @Nullable SharedMessage latest;
    private long latestOffset = -1;
    private long version;

    /** Whether the stream is known not to exist. Until it has been looked up, this is false and there is no spec. */
    private boolean isAbsent;

    StreamFeed(String stream) {
        this.stream = stream;
    }

    synchronized void add(StreamSubscriber subscriber) {
        subscribers.add(subscriber);
        if (isAbsent) {
            subscriber.onAbsence();
        }
        if (spec != null) {
            subscriber.onSpec(spec);
        }
        if (latest != null) {
            subscriber.onTrajectory(latest);
        }
    }

    /** Returns whether any subscriber is left. */
    synchronized boolean remove(StreamSubscriber subscriber) {
        subscribers.remove(subscriber);
        return !subscribers.isEmpty();
    }

    public synchronized void publishSpec(byte[] json, long since) {
        version++;
        isAbsent = false;
        specSince = since;
        if (!Arrays.equals(spec, json)) {
            spec = json;
            subscribers.forEach(subscriber -> subscriber.onSpec(json));
        }
    }

    /** Publishes the message at {@code offset} of the trajectories topic, unless a later one has been published. */
    public synchronized void publishResult(byte[] message, long offset) {
        if (offset > latestOffset) {
            SharedMessage shared = new SharedMessage(message);
            latest = shared;
            latestOffset = offset;
            subscribers.forEach(subscriber -> subscriber.onTrajectory(shared));
        }
    }

    public synchronized void publishRejection(byte[] rejection) {
        subscribers.forEach(subscriber -> subscriber.onRejection(rejection));
    }

    public synchronized void close() {
        version++;
        if (spec != null || latest != null) {
            subscribers.forEach(StreamSubscriber::onClose);
        } else if (!isAbsent) {
            subscribers.forEach(StreamSubscriber::onAbsence);
        }
        isAbsent = true;
        spec = null;
        specSince = -1;
        latest = null;
        latestOffset = -1;
    }

    /** Changes whenever a spec is published or the stream is closed. See {@link #catchUp}. */
    synchronized long version() {
        return version;
    }

    /**
     * Sends the subscribers what they have missed of {@code snapshot}, and may block to fetch it. Returns false and
     * sends nothing if the {@link #version} is not the expected one, since the snapshot may then be out of date.
     */
    boolean catchUp(Optional<StreamSnapshot> snapshot, long expectedVersion) {
        Optional<byte[]> newSpec = snapshot.filter(this::lacksSpecOf).flatMap(StreamSnapshot::spec);
        Optional<byte[]> message = snapshot.filter(this::lacksMessageOf).flatMap(StreamSnapshot::message);
        synchronized (this) {
            if (version != expectedVersion) {
                return false;
            }
            if (snapshot.isEmpty()) {
                close();
                return true;
            }
            CatalogueEntry entry = snapshot.get().entry;
            newSpec.ifPresent(json -> publishSpec(json, entry.specSince()));
            if (message.isPresent() && entry.trajectory() != null) {
                publishResult(message.get(), entry.trajectory().offset());
            }
            return true;
        }
    }

    private synchronized boolean lacksSpecOf(StreamSnapshot snapshot) {
        return snapshot.entry.specSince() != specSince;
    }

    private synchronized boolean lacksMessageOf(StreamSnapshot snapshot) {
        RecordLocation location = snapshot.entry.trajectory();
        return location != null && location.offset() > latestOffset;
    }
}
