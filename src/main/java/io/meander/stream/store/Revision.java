package io.meander.stream.store;

import io.meander.engine.Transition;
import io.meander.fit.Trajectory;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.patrol.Route;
import io.meander.stream.kafka.UpdateOrigin;
import java.util.Optional;

/**
 * One result of a stream, which is a trajectory or a patrol's route, and the message that publishes it.
 *
 * @param message {@code content} in the job's encoding, as the record on the trajectories topic. Not a copy
 */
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
