package io.meander.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The viewers of one stream on this instance, and what they have been shown. It shows nothing twice, and nothing older. */
final class Audience {
    final String stream;

    private final List<Viewer> viewers = new ArrayList<>();
    private byte @Nullable [] spec;
    private long specSince = -1;
    private @Nullable Broadcast latest;
    private long latestOffset = -1;
    private long changes;

    /** Whether the stream is known not to exist. Until it has been looked up, this is false and there is no spec. */
    private boolean isAbsent;

    Audience(String stream) {
        this.stream = stream;
    }

    synchronized void add(Viewer viewer) {
        viewers.add(viewer);
        if (isAbsent) {
            viewer.onAbsence();
        }
        if (spec != null) {
            viewer.onSpec(spec);
        }
        if (latest != null) {
            viewer.onTrajectory(latest);
        }
    }

    /** Tells whether anyone is left. */
    synchronized boolean remove(Viewer viewer) {
        viewers.remove(viewer);
        return !viewers.isEmpty();
    }

    synchronized void showSpec(byte[] json, long since) {
        changes++;
        isAbsent = false;
        specSince = since;
        if (!Arrays.equals(spec, json)) {
            spec = json;
            viewers.forEach(viewer -> viewer.onSpec(json));
        }
    }

    /** The message at {@code offset} of the trajectories topic. */
    synchronized void show(byte[] message, long offset) {
        if (offset > latestOffset) {
            Broadcast broadcast = new Broadcast(message);
            latest = broadcast;
            latestOffset = offset;
            viewers.forEach(viewer -> viewer.onTrajectory(broadcast));
        }
    }

    synchronized void reject(byte[] rejection) {
        viewers.forEach(viewer -> viewer.onRejection(rejection));
    }

    synchronized void close() {
        changes++;
        if (spec != null || latest != null) {
            viewers.forEach(Viewer::onClose);
        } else if (!isAbsent) {
            viewers.forEach(Viewer::onAbsence);
        }
        isAbsent = true;
        spec = null;
        specSince = -1;
        latest = null;
        latestOffset = -1;
    }

    /** A count for {@link #catchUp}. */
    synchronized long changes() {
        return changes;
    }

    /**
     * Shows what the viewers have missed of {@code snapshot}, which may block to fetch that. Returns false and shows
     * nothing if there were {@link #changes} after {@code seen}, since the snapshot may then be out of date.
     */
    boolean catchUp(Optional<Snapshot> snapshot, long seen) {
        Optional<byte[]> newSpec = snapshot.filter(this::lacksSpecOf).flatMap(Snapshot::spec);
        Optional<byte[]> message = snapshot.filter(this::lacksMessageOf).flatMap(Snapshot::message);
        synchronized (this) {
            if (changes != seen) {
                return false;
            }
            if (snapshot.isEmpty()) {
                close();
                return true;
            }
            Entry entry = snapshot.get().entry;
            newSpec.ifPresent(json -> showSpec(json, entry.specSince()));
            if (message.isPresent() && entry.trajectory() != null) {
                show(message.get(), entry.trajectory().offset());
            }
            return true;
        }
    }

    private synchronized boolean lacksSpecOf(Snapshot snapshot) {
        return snapshot.entry.specSince() != specSince;
    }

    private synchronized boolean lacksMessageOf(Snapshot snapshot) {
        Address address = snapshot.entry.trajectory();
        return address != null && address.offset() > latestOffset;
    }
}
