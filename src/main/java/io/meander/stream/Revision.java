package io.meander.stream;

import io.meander.fit.Trajectory;
import io.meander.format.TrajectoryJson;

/** One trajectory of a stream, and the message that publishes it. */
public final class Revision {
    private final String stream;
    private final long number;
    private final Source source;
    private final Trajectory trajectory;
    private final byte[] message;

    Revision(String stream, long number, Source source, int skipped, Trajectory trajectory) {
        this.stream = stream;
        this.number = number;
        this.source = source;
        this.trajectory = trajectory;
        message = TrajectoryJson.write(trajectory, out -> {
            out.writeStringField("stream", stream);
            out.writeNumberField("revision", number);
            out.writeObjectFieldStart("source");
            out.writeNumberField("partition", source.partition());
            out.writeNumberField("offset", source.offset());
            out.writeNumberField("timestamp", source.timestamp());
            out.writeEndObject();
            out.writeNumberField("skipped", skipped);
        });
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

    public Trajectory trajectory() {
        return trajectory;
    }

    /** The JSON on the trajectories topic. Not a copy. */
    public byte[] message() {
        return message;
    }
}
