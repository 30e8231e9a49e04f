package io.meander.stream.store;

import io.meander.engine.MessageEncoding;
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

    public Revision(
            String stream,
            long number,
            UpdateOrigin source,
            int skipped,
            Trajectory trajectory,
            MessageEncoding encoding) {
        this(envelope(stream, number, source, skipped), ResultMessage.of(trajectory), trajectory, null, encoding);
    }

    public Revision(String stream, long number, UpdateOrigin source, Route route, MessageEncoding encoding) {
        this(envelope(stream, number, source, 0), ResultMessage.of(route), null, route, encoding);
    }

    private Revision(
            ResultMessage.StreamEnvelope envelope,
            ResultMessage result,
            @Nullable Trajectory trajectory,
            @Nullable Route route,
            MessageEncoding encoding) {
        this.envelope = envelope;
        this.trajectory = trajectory;
        this.route = route;
        content = result.withEnvelope(envelope);
        message = MessageCodec.write(encoding, content);
    }

    private static ResultMessage.StreamEnvelope envelope(String stream, long number, UpdateOrigin source, int skipped) {
        return new ResultMessage.StreamEnvelope(
                stream, number, source.partition(), source.offset(), source.timestamp(), skipped);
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

    /** What the message says. */
    public ResultMessage content() {
        return content;
    }

    /** The record on the trajectories topic. Not a copy. */
    public byte[] message() {
        return message;
    }
}
