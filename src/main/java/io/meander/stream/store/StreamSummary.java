package io.meander.stream.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.meander.engine.JobState;
import io.meander.format.message.ResultMessage;
import io.meander.text.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the list of streams.
 *
 * @param revision the revision of the last result, or 0
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StreamSummary(
        String stream,
        long revision,
        String shape,
        int points,
        double solveMillis,
        @Nullable PatrolSummary patrol) {
    /** The additional fields of a patrol. */
    public record PatrolSummary(int sorties, float unreachable, List<ResultMessage.WarningEntry> warnings) {
        static PatrolSummary of(ResultMessage.RouteSchedule schedule, int points) {
            long sorties = 1
                    + schedule.recharges().stream()
                            .filter(index -> index > 0 && index < points - 1)
                            .count();
            return new PatrolSummary((int) sorties, (float) schedule.unreachable(), schedule.warnings());
        }
    }

    public static StreamSummary of(String stream, ResultMessage message) {
        return new StreamSummary(
                stream,
                message.envelope().map(ResultMessage.StreamEnvelope::revision).orElse(0L),
                Wording.nameOf(message.layout().shape()),
                message.size(),
                message.fitStats().millis(),
                message.schedule()
                        .map(schedule -> PatrolSummary.of(schedule, message.size()))
                        .orElse(null));
    }

    /** The summary of a stream that has no result yet, from its spec. */
    public static StreamSummary of(String stream, JobState state) {
        return new StreamSummary(
                stream,
                state.revision(),
                Wording.nameOf(state.job().spec().shape()),
                state.job().spec().points(),
                0,
                state.isPatrol() ? new PatrolSummary(0, 0, List.of()) : null);
    }
}
