package io.meander.stream.store;

import io.meander.density.Picture;
import io.meander.engine.DensityInputs;
import io.meander.engine.InputLimits;
import io.meander.engine.JobState;
import io.meander.engine.RasterSize;
import io.meander.fit.Trajectory;
import io.meander.format.message.ResultMessage;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.stream.kafka.RecordLocation;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream as one commit left it. Any method may block to fetch what is not in memory, and throw a KafkaException. */
public final class StreamSnapshot {
    /** The rows or columns that a codec buffers. For a thin strip they take more memory than the picture. */
    private static final int CODEC_LINES = 7;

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

    /** The snapshot after a commit. It shares the state or the revision that is given as null. It never blocks. */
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
        return known != null && known.state().job() == other.state().job();
    }

    public String id() {
        return summary().stream();
    }

    public StreamSummary summary() {
        return entry.summary();
    }

    /** A tag that differs from that of every other snapshot of the stream. */
    public String stateTag() {
        return tag(entry.state());
    }

    /** A tag that differs from that of every other result of the stream, if there is a result. */
    public Optional<String> trajectoryTag() {
        return Optional.ofNullable(entry.trajectory()).map(StreamSnapshot::tag);
    }

    private static String tag(RecordLocation location) {
        return location.offset() + "-" + location.timestamp();
    }

    /** The spec, as an update in JSON. Empty if the stream has been closed meanwhile. Not a copy. */
    public Optional<byte[]> spec() {
        return record().map(StateRecord::specJson);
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

    /** The trajectory of the last {@link #message}, with all that the file formats need. Empty for a route. */
    public Optional<Trajectory> trajectory() {
        Revision known = revision;
        return known != null
                ? known.trajectory()
                : message()
                        .map(ResultMessage::read)
                        .filter(content -> !content.isRoute())
                        .flatMap(content -> state().map(stored -> StoredResults.trajectory(content, stored)));
    }

    /** The route of the last {@link #message}. Empty for a trajectory. */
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
                            state().filter(JobState::isPatrol).map(stored -> StoredResults.route(content, stored)))
                    .orElse(null);
        }
        return Optional.ofNullable(route);
    }

    /** The heap that {@link #route} needs to prepare the airspace again, or 0 if the route is in memory. */
    public long airspaceBytes() {
        return summary().patrol() == null || revision != null || route != null
                ? 0
                : state().flatMap(stored -> stored.job().patrol())
                        .map(patrol -> new AirspaceReview(patrol).bytes())
                        .orElse(0L);
    }

    /** The map of the last {@link #route}. */
    public Optional<PatrolChart> chart() {
        return summary().patrol() == null ? Optional.empty() : route().map(Route::chart);
    }

    /** The last frame of a stream that is no patrol, or the sum of that and its events and grids. */
    public Optional<Picture> picture() {
        return state().flatMap(JobState::picture);
    }

    /** An upper bound on the pixels of the {@link #picture} and of the drawing, found without decoding. */
    public long pixels() {
        return state().map(StreamSnapshot::maxPixels).orElse(0L);
    }

    private static long maxPixels(JobState state) {
        DensityInputs inputs = state.inputs();
        Stream<RasterSize> sizes = Stream.of(
                        Optional.ofNullable(inputs.frame()).map(frame -> frame.size(InputLimits.NONE)),
                        Optional.ofNullable(inputs.blankSize()),
                        state.job().size().filter(size -> !inputs.isFrameAlone()))
                .flatMap(Optional::stream);
        return sizes.mapToLong(size -> ((long) size.width() + CODEC_LINES) * ((long) size.height() + CODEC_LINES))
                .reduce(inputs.layers().cells(), Math::max);
    }

    /** Whether the {@link #picture} is a frame, with no events or grids added. */
    public boolean isFrameAlone() {
        return state().filter(stored -> stored.inputs().isFrameAlone()).isPresent();
    }

    private Optional<JobState> state() {
        return record().map(StateRecord::state);
    }

    private Optional<StateRecord> record() {
        if (state == null) {
            state = fetcher.fetchState(id(), entry.state())
                    .map(StateRecord::fromBytes)
                    .orElse(null);
        }
        return Optional.ofNullable(state);
    }
}
