package io.meander.stream.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.meander.engine.JobState;
import io.meander.fit.Spec;
import io.meander.format.message.ResultMessage;
import io.meander.text.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of the list of streams. The revision is that of the last result, or 0. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StreamSummary(
        String stream,
        long revision,
        String shape,
        int points,
        double solveMillis,
        @Nullable PatrolSummary patrol) {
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
        long revision =
                message.envelope().map(ResultMessage.StreamEnvelope::revision).orElse(0L);
        String shape = Wording.nameOf(message.layout().shape());
        var patrol = message.schedule().map(schedule -> PatrolSummary.of(schedule, message.size()));
        return new StreamSummary(
                stream, revision, shape, message.size(), message.fitStats().millis(), patrol.orElse(null));
    }

    /** The summary of a stream that has no result yet, from its spec. */
    public static StreamSummary of(String stream, JobState state) {
        Spec spec = state.job().spec();
        PatrolSummary patrol = state.isPatrol() ? new PatrolSummary(0, 0, List.of()) : null;
        return new StreamSummary(stream, state.revision(), Wording.nameOf(spec.shape()), spec.points(), 0, patrol);
    }
}
