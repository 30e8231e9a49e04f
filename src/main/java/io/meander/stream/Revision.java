package io.meander.stream;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.Json;
import io.meander.format.RouteJson;
import io.meander.format.TrajectoryJson;
import io.meander.patrol.Route;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One result of a stream, which is a trajectory or a patrol's route, and the message that publishes it. */
public final class Revision {
    private final String stream;
    private final long number;
    private final Source source;
    private final @Nullable Trajectory trajectory;
    private final @Nullable Route route;
    private final byte[] message;

    Revision(String stream, long number, Source source, int skipped, Trajectory trajectory) {
        this.stream = stream;
        this.number = number;
        this.source = source;
        this.trajectory = trajectory;
        route = null;
        message = TrajectoryJson.write(trajectory, envelope(stream, number, source, skipped));
    }

    Revision(String stream, long number, Source source, Route route) {
        this.stream = stream;
        this.number = number;
        this.source = source;
        this.route = route;
        trajectory = null;
        message = RouteJson.write(route, envelope(stream, number, source, 0));
    }

    private static Json.Fields envelope(String stream, long number, Source source, int skipped) {
        return out -> {
            out.writeStringField("stream", stream);
            out.writeNumberField("revision", number);
            out.writeObjectFieldStart("source");
            out.writeNumberField("partition", source.partition());
            out.writeNumberField("offset", source.offset());
            out.writeNumberField("timestamp", source.timestamp());
            out.writeEndObject();
            out.writeNumberField("skipped", skipped);
        };
    }

    public String stream() {
        return stream;
    }

    public long number() {
        return number;
    }

    /** Tells this revision from all others, also from that of the same number before the stream was closed. */
    public String tag() {
        return number + "-" + source.offset() + "-" + source.timestamp();
    }

    /** Present if the stream is a patrol. If not, there is a {@link #trajectory}. */
    public Optional<Route> route() {
        return Optional.ofNullable(route);
    }

    /** Throws an {@link IllegalStateException} if this is a {@link #route}. */
    public Trajectory trajectory() {
        if (trajectory == null) {
            throw new IllegalStateException("revision " + number + " of " + stream + " is a route");
        }
        return trajectory;
    }

    /** A route is a curve. */
    public Spec.Shape shape() {
        return route == null ? trajectory().spec().shape() : Spec.Shape.CURVE;
    }

    /** The number of points in the message. */
    public int size() {
        return route == null ? trajectory().size() : route.places().size();
    }

    public double solveMillis() {
        return route == null ? trajectory().solveMillis() : route.solveMillis();
    }

    /** The JSON on the trajectories topic. Not a copy. */
    public byte[] message() {
        return message;
    }
}
