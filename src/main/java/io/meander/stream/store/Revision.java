package io.meander.stream.store;

import io.meander.engine.Transition;
import io.meander.fit.Trajectory;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.patrol.Route;
import io.meander.stream.kafka.UpdateOrigin;
import java.util.Optional;

/** A stream's trajectory or route. {@code message} is the encoded {@code content}, as published, and is no copy. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record Revision(
        String stream, Optional<Trajectory> trajectory, Optional<Route> route, ResultMessage content, byte[] message) {
    /**
     * Encodes a result as its job asks.
     *
     * @param source the origin of the newest update that went into the result
     * @param skipped the frames that were passed over since the last revision
     */
    public static Revision of(String stream, Transition result, UpdateOrigin source, int skipped) {
        var envelope = new ResultMessage.StreamEnvelope(
                stream, result.state().revision(), source.partition(), source.offset(), source.timestamp(), skipped);
        ResultMessage content = result.route()
                .map(ResultMessage::of)
                .orElseGet(() -> ResultMessage.of(result.trajectory().orElseThrow()))
                .withEnvelope(envelope);
        byte[] message = MessageCodec.write(result.state().job().encoding(), content);
        return new Revision(stream, result.trajectory(), result.route(), content, message);
    }
}
