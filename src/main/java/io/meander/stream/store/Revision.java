package io.meander.stream.store;

import io.meander.engine.JobState;
import io.meander.engine.Transition;
import io.meander.fit.Trajectory;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.patrol.Route;
import io.meander.stream.kafka.UpdateOrigin;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One result of a stream, which is a trajectory or a patrol's route, and the message that publishes it. */
public final class Revision {
    private final ResultMessage.StreamEnvelope envelope;
    private final ResultMessage content;
    private final @Nullable Trajectory trajectory;
    private final @Nullable Route route;
    private final byte[] message;

    /**
     * @param result has a trajectory or a route
     * @param source of the newest update that went into it
     * @param skipped the frames that were passed over since the last revision
     */
    public Revision(String stream, Transition result, UpdateOrigin source, int skipped) {
        JobState state = result.state();
        envelope = new ResultMessage.StreamEnvelope(
                stream, state.revision(), source.partition(), source.offset(), source.timestamp(), skipped);
        trajectory = result.trajectory().orElse(null);
        route = result.route().orElse(null);
        content = result.route()
                .map(ResultMessage::of)
                .orElseGet(() -> ResultMessage.of(result.trajectory().orElseThrow()))
                .withEnvelope(envelope);
        message = MessageCodec.write(state.job().encoding(), content);
    }

    public String stream() {
        return envelope.stream();
    }

    /** Present if the stream is a patrol. If not, there is a {@link #trajectory}. */
    public Optional<Route> route() {
        return Optional.ofNullable(route);
    }

    /** Throws an {@link IllegalStateException} if this is a {@link #route}. */
    public Trajectory trajectory() {
        if (trajectory == null) {
            throw new IllegalStateException("revision " + envelope.revision() + " of " + stream() + " is a route");
        }
        return trajectory;
    }

    /** The content of the {@link #message}, before it is encoded. */
    public ResultMessage content() {
        return content;
    }

    /** The record on the trajectories topic. Not a copy. */
    public byte[] message() {
        return message;
    }
}
