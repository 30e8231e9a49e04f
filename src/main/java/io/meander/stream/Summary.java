package io.meander.stream;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.meander.format.Message;
import io.meander.format.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the list of streams.
 *
 * @param revision of the last trajectory, or 0
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Summary(
        String stream,
        long revision,
        String shape,
        int points,
        double solveMillis,
        @Nullable Patrol patrol) {
    /** What the row of a patrol adds. */
    public record Patrol(int sorties, float unreachable, List<Message.Warning> warnings) {
        static Patrol of(Message.Schedule schedule, int points) {
            long sorties = 1
                    + schedule.recharges().stream()
                            .filter(index -> index > 0 && index < points - 1)
                            .count();
            return new Patrol((int) sorties, (float) schedule.unreachable(), schedule.warnings());
        }
    }

    static Summary of(String stream, Message message) {
        return new Summary(
                stream,
                message.envelope().map(Message.Envelope::revision).orElse(0L),
                Words.of(message.frame().shape()),
                message.size(),
                message.solve().millis(),
                message.schedule()
                        .map(schedule -> Patrol.of(schedule, message.size()))
                        .orElse(null));
    }

    /** For a stream without a trajectory: what its spec asks for. */
    static Summary of(String stream, StreamState state) {
        return new Summary(
                stream,
                state.revision(),
                Words.of(state.job().spec().shape()),
                state.job().spec().points(),
                0,
                state.isPatrol() ? new Patrol(0, 0, List.of()) : null);
    }
}
