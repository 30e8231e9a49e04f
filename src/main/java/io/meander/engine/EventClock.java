package io.meander.engine;

import static io.meander.engine.OutlierRun.instant;

import io.meander.density.EventTimeCheck;
import io.meander.density.PointEvent;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Leaves out events that are dated far ahead, which would make all others fade. An event is ahead only if it is
 * later than both the newest event and the time when it was sent, so old data may come in any order and with any
 * gaps. The job's clock is the time of its newest event, and several outliers that agree reset it.
 */
final class EventClock {
    /** The seconds by which an event may be ahead. One that is a half-life ahead at most doubles its weight. */
    private final double maxLead;

    private OutlierRun outliers;

    /** {@code resetTo} is the newest event's time after a reset, which makes no event fade. */
    record ScreenedEvents(List<PointEvent> accepted, OptionalDouble resetTo, Optional<String> whyLeftOut) {}

    EventClock(JobState state) {
        maxLead = Math.max(EventTimeCheck.MAX_LEAD, state.job().halfLifeOrInfinity());
        outliers = state.clocks().events();
    }

    OutlierRun outliers() {
        return outliers;
    }

    /**
     * @param newest the time of the job's newest event, or minus infinity
     * @param sentAt when the update was sent
     * @param vehicleTime the time of the vehicle's last position. Events of about that time are believed at once
     */
    ScreenedEvents screen(List<PointEvent> events, double newest, double sentAt, OptionalDouble vehicleTime) {
        if (events.isEmpty() || maxLead == Double.POSITIVE_INFINITY) {
            outliers = events.isEmpty() ? outliers : OutlierRun.NONE;
            return new ScreenedEvents(events, OptionalDouble.empty(), Optional.empty());
        }
        DoubleSummaryStatistics span = times(events).summaryStatistics();
        double now = Math.max(newest, sentAt);
        OptionalDouble resetTo = OptionalDouble.empty();
        if (newest > sentAt + maxLead && span.getMin() < Math.min(sentAt + maxLead, newest - maxLead)) {
            now = sentAt; // the newest event is in the future, while these agree with when they were sent
            resetTo = times(events).filter(time -> time < sentAt + maxLead).max();
        } else if (span.getMin() > now + maxLead && confirmsReset(events, span.getMin(), vehicleTime)) {
            now = span.getMin();
            resetTo = OptionalDouble.of(now);
        }
        double latest = EventTimeCheck.latestCredible(times(events), now, maxLead);
        var accepted = events.stream().filter(event -> event.time() <= latest).toList();
        outliers = accepted.isEmpty() ? outliers : OutlierRun.NONE;
        int count = events.size() - accepted.size();
        String problem = count == 0 ? null : describeOutliers(count, events.size(), span.getMax(), latest);
        return new ScreenedEvents(accepted, resetTo, Optional.ofNullable(problem));
    }

    /** Counts the outliers near the {@code earliest}, when all are ahead, and tells whether they reset the clock. */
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
