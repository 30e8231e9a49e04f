package io.meander.engine;

import static io.meander.engine.OutlierRun.instant;

import io.meander.density.EventTimeCheck;
import io.meander.density.PointEvent;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps events that are dated far ahead from making all others fade. An event is ahead only if it is later than both the newest
 * and its own record, so old data may come in any order and with any gaps.
 */
final class EventClock {
    /** The seconds by which an event may be ahead. Within a half-life it weighs at most double. */
    private final double maxLead;

    private OutlierRun outliers;

    /**
     * What becomes of the events of one update.
     *
     * @param resetTo the new time of the stream's newest event, if the clock is reset. Nothing fades by that
     * @param problem why the others are left out, if any are
     */
    record ScreenedEvents(
            List<PointEvent> accepted,
            OptionalDouble resetTo,
            @Nullable String problem) {}

    EventClock(JobState state) {
        maxLead = Math.max(EventTimeCheck.MAX_LEAD, state.job().halfLifeOrInfinity());
        outliers = state.clocks().events();
    }

    OutlierRun outliers() {
        return outliers;
    }

    /**
     * @param newest the time of the stream's newest event, or minus infinity
     * @param sentAt the timestamp of the record
     * @param vehicleTime that of the last position, which vouches for events of about that time
     */
    ScreenedEvents screen(List<PointEvent> events, double newest, double sentAt, OptionalDouble vehicleTime) {
        if (events.isEmpty() || maxLead == Double.POSITIVE_INFINITY) {
            outliers = events.isEmpty() ? outliers : OutlierRun.NONE;
            return new ScreenedEvents(events, OptionalDouble.empty(), null);
        }
        DoubleSummaryStatistics span = times(events).summaryStatistics();
        double now = Math.max(newest, sentAt);
        OptionalDouble resetTo = OptionalDouble.empty();
        if (newest > sentAt + maxLead && span.getMin() < Math.min(sentAt + maxLead, newest - maxLead)) {
            now = sentAt; // the newest is in the future, and these events side with their record
            resetTo = times(events).filter(time -> time < sentAt + maxLead).max();
        } else if (span.getMin() > now + maxLead && confirmsReset(events, span.getMin(), vehicleTime)) {
            now = span.getMin();
            resetTo = OptionalDouble.of(now);
        }
        double latest = EventTimeCheck.latestCredible(times(events), now, maxLead);
        List<PointEvent> accepted =
                events.stream().filter(event -> event.time() <= latest).toList();
        outliers = accepted.isEmpty() ? outliers : OutlierRun.NONE;
        int count = events.size() - accepted.size();
        return new ScreenedEvents(
                accepted, resetTo, count == 0 ? null : describeOutliers(count, events.size(), span.getMax(), latest));
    }

    /** Counts the events that agree with the {@code earliest}, all being ahead, and tells whether they reset the clock. */
    private boolean confirmsReset(List<PointEvent> events, double earliest, OptionalDouble vehicleTime) {
        double latest = EventTimeCheck.latestCredible(times(events), earliest, maxLead);
        for (double time : times(events).filter(time -> time <= latest).sorted().toArray()) {
            outliers = outliers.plus(time, Math.abs(time - outliers.last()) <= maxLead);
        }
        return outliers.resetsClock()
                || (vehicleTime.isPresent() && Math.abs(earliest - vehicleTime.getAsDouble()) <= maxLead);
    }

    private static String describeOutliers(int count, int total, double farthest, double now) {
        String which = total == 1
                ? "the event is dated "
                : count + " of the " + total + " events " + (count == 1 ? "is dated " : "are dated up to ");
        return which + instant(farthest) + ", far ahead of the stream's " + instant(now)
                + ", and would make all others fade; check the sender's clock"
                + (count == total ? " (" + OutlierRun.MIN_FOR_RESET + " in a row that agree reset the stream's)" : "");
    }

    private static DoubleStream times(List<PointEvent> events) {
        return events.stream().mapToDouble(PointEvent::time);
    }
}
