package io.meander.stream;

import io.meander.fit.Trajectory;
import io.meander.format.Encoding;
import io.meander.format.Message;
import io.meander.patrol.Route;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One result of a stream, which is a trajectory or a patrol's route, and the message that publishes it. */
public final class Revision {
    private final Message.Envelope envelope;
    private final Message content;
    private final @Nullable Trajectory trajectory;
    private final @Nullable Route route;
    private final byte[] message;

    Revision(String stream, long number, Source source, int skipped, Trajectory trajectory, Encoding encoding) {
        this(envelope(stream, number, source, skipped), Message.of(trajectory), trajectory, null, encoding);
    }

    Revision(String stream, long number, Source source, Route route, Encoding encoding) {
        this(envelope(stream, number, source, 0), Message.of(route), null, route, encoding);
    }

    private Revision(
            Message.Envelope envelope,
            Message result,
            @Nullable Trajectory trajectory,
            @Nullable Route route,
            Encoding encoding) {
        this.envelope = envelope;
        this.trajectory = trajectory;
        this.route = route;
        content = result.in(envelope);
        message = encoding.write(content);
    }

    private static Message.Envelope envelope(String stream, long number, Source source, int skipped) {
        return new Message.Envelope(stream, number, source.partition(), source.offset(), source.timestamp(), skipped);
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
    public Message content() {
        return content;
    }

    /** The record on the trajectories topic. Not a copy. */
    public byte[] message() {
        return message;
    }
}
