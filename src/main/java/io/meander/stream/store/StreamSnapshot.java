package io.meander.stream.store;

import io.meander.density.Picture;
import io.meander.engine.PlanarComposite;
import io.meander.fit.Trajectory;
import io.meander.format.message.ResultMessage;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.stream.kafka.RecordLocation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stream as one commit left it. What is not in memory is fetched from Kafka when it is first asked for, so any method
 * may block, and throw a {@link org.apache.kafka.common.KafkaException}.
 */
public final class StreamSnapshot {
    public final CatalogueEntry entry;

    private final RecordFetcher fetcher;
    private volatile @Nullable StateRecord state;
    private volatile @Nullable Revision revision;
    private volatile byte @Nullable [] message;
    private volatile @Nullable Route route;

    StreamSnapshot(CatalogueEntry entry, RecordFetcher fetcher) {
        this.entry = entry;
        this.fetcher = fetcher;
    }

    /** The next snapshot, which keeps the revision of this one unless it is given another. It never blocks. */
    StreamSnapshot next(CatalogueEntry next, @Nullable StateRecord newState, @Nullable Revision newRevision) {
        StreamSnapshot snapshot = new StreamSnapshot(next, fetcher);
        snapshot.state = newState == null ? state : newState;
        snapshot.revision = newRevision == null ? revision : newRevision;
        return snapshot;
    }

    /** Whether {@code other} is known to have this spec. It never blocks. */
    @SuppressWarnings("ReferenceEquality") // states share the job until a spec comes, and comparing areas takes long
    boolean sharesSpecWith(StateRecord other) {
        StateRecord known = state;
        return known != null && known.job() == other.job();
    }

    public String id() {
        return summary().stream();
    }

    public StreamSummary summary() {
        return entry.summary();
    }

    /** Tells this snapshot from all others of the stream. */
    public String stateTag() {
        return tag(entry.state());
    }

    /** Tells its trajectory from all others of the stream, if it has one. */
    public Optional<String> trajectoryTag() {
        return Optional.ofNullable(entry.trajectory()).map(StreamSnapshot::tag);
    }

    private static String tag(RecordLocation location) {
        return location.offset() + "-" + location.timestamp();
    }

    /** As an update in JSON. Empty if the stream has been closed meanwhile. Not a copy. */
    public Optional<byte[]> spec() {
        return state().map(StateRecord::specJson);
    }

    /** The last record on the trajectories topic, if there is one and Kafka still has it. Not a copy. */
    public Optional<byte[]> message() {
        Revision known = revision;
        if (known != null) {
            return Optional.of(known.message());
        }
        if (message == null && entry.trajectory() != null) {
            message = fetcher.fetchTrajectory(id(), entry.trajectory()).orElse(null);
        }
        return Optional.ofNullable(message);
    }

    /** The drawing in that message, with all that the writers need. */
    public Optional<Trajectory> trajectory() {
        Revision known = revision;
        return known != null && known.route().isEmpty()
                ? Optional.of(known.trajectory())
                : message()
                        .map(ResultMessage::read)
                        .filter(content -> !content.isRoute())
                        .flatMap(content -> state().map(stored -> StoredResults.trajectory(content, stored)));
    }

    /** Likewise, the route. */
    public Optional<Route> route() {
        Revision known = revision;
        if (known != null) {
            return known.route();
        }
        if (route == null) {
            route = message()
                    .map(ResultMessage::read)
                    .filter(ResultMessage::isRoute)
                    .flatMap(content ->
                            state().filter(StateRecord::isPatrol).map(stored -> StoredResults.route(content, stored)))
                    .orElse(null);
        }
        return Optional.ofNullable(route);
    }

    /** The heap that it takes to make that route's map again, which is none if it is in memory. */
    public long airspaceBytes() {
        return summary().patrol() == null || revision != null || route != null
                ? 0
                : state().flatMap(stored -> stored.job().patrol())
                        .map(patrol -> new AirspaceReview(patrol).bytes())
                        .orElse(0L);
    }

    /** The map of that route. */
    public Optional<PatrolChart> chart() {
        return summary().patrol() == null ? Optional.empty() : route().map(Route::chart);
    }

    /** The last frame of a stream that is no patrol, or the sum of that and its events and grids. */
    public Optional<Picture> picture() {
        return state().flatMap(StateRecord::picture);
    }

    /** The most pixels that the {@link #picture} or the drawing can have. It decodes none. */
    public long pixels() {
        return state().map(stored -> PlanarComposite.maxPixels(stored.job(), stored.inputs()))
                .orElse(0L);
    }

    /** Whether the {@link #picture} is a frame alone. */
    public boolean isOfFrames() {
        return state().filter(stored -> stored.inputs().isFrameAlone()).isPresent();
    }

    private Optional<StateRecord> state() {
        if (state == null) {
            state = fetcher.fetchState(id(), entry.state())
                    .map(StateRecord::fromBytes)
                    .orElse(null);
        }
        return Optional.ofNullable(state);
    }
}
