package io.meander.engine;

import static io.meander.engine.OutlierRun.instant;

import io.meander.InputException;
import io.meander.density.EventTimeCheck;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Patrol;
import io.meander.patrol.Position;
import java.util.OptionalDouble;

/**
 * Checks the time of each position against that of the last one, and against the times when the two were sent. Those
 * tell a vehicle that was silent from one whose clock has jumped. Several outliers that agree reset the clock.
 */
final class PositionClock {
    /** A position up to this many seconds older than the last was merely delayed, and is no outlier. */
    private static final double MAX_DELAY = 60;

    /** A position may always be this many seconds ahead, since simulators run faster than real time. */
    private static final double MIN_LEAD = 3600;

    /** The longest gap in a replay of old positions that counts as silence, in seconds. */
    private static final double MAX_REPLAY_GAP = 30 * 86_400;

    /** The seconds by which a position may be ahead: up to the silence after which a new shift would begin. */
    private final double maxLead;

    private OptionalDouble lastTime;
    private OptionalDouble lastSentAt;
    private OutlierRun outliers;
    private double totalStep;

    PositionClock(JobState state) {
        maxLead =
                Math.max(MIN_LEAD, state.job().patrol().map(Patrol::maxSilence).orElse(0.0));
        lastTime =
                state.flight() == null ? OptionalDouble.empty() : state.flight().reportedAt();
        lastSentAt = state.clocks().positionSentAt();
        outliers = state.clocks().positions();
        totalStep = state.clocks().totalStep();
    }

    /** The time of the last accepted position. */
    OptionalDouble time() {
        return lastTime;
    }

    /** The state of this clock, together with the {@link EventClock}'s outliers. */
    ClockState state(OutlierRun events) {
        return new ClockState(lastSentAt, outliers, events, totalStep);
    }

    /**
     * Throws an {@link InputException} if the position is stale or an outlier. An outlier is counted all the same.
     *
     * @param sentAt when the update was sent
     * @param newestEvent the time of the job's newest event. A first position is also believed if it is near that
     */
    AcceptedPosition accept(Position position, double sentAt, double newestEvent) {
        double time = position.time();
        double waited = Math.max(0, sentAt - lastSentAt.orElse(sentAt));
        double expected = lastTime.isPresent() ? lastTime.getAsDouble() + waited : Math.max(sentAt, newestEvent);
        boolean isBehind = lastTime.isPresent() && time < lastTime.getAsDouble();
        double lead = lastTime.isPresent() ? maxLead : EventTimeCheck.MAX_LEAD;
        boolean isAhead = time > Math.max(expected, sentAt) + lead;
        boolean hasLeapt = lastTime.isPresent() && lastSentAt.isPresent() && time > expected + MAX_REPLAY_GAP;
        if (isBehind && time >= lastTime.getAsDouble() - MAX_DELAY) {
            throw stale(time, "");
        }
        double flown = waited;
        if (isBehind || isAhead || (hasLeapt && time < sentAt - maxLead)) {
            countOutlier(time, isBehind, expected);
            flown = Math.max(waited, (time - outliers.first()) * outliers.count() / (outliers.count() - 1));
        }
        boolean isRepeated = lastTime.isPresent() && time == lastTime.getAsDouble();
        boolean hasStopped = isRepeated && waited > MAX_DELAY;
        double step = 0;
        if (hasStopped) {
            step = -waited;
        } else if (lastTime.isPresent() && (isBehind || isAhead || hasLeapt)) {
            // If the vehicle has gone back to its first clock, that clock tells how much time has really passed.
            double byFirstClock = time - (lastTime.getAsDouble() - totalStep);
            step = time - lastTime.getAsDouble() - (byFirstClock <= maxLead ? Math.max(flown, byFirstClock) : flown);
        }
        totalStep += step;
        lastTime = OptionalDouble.of(time);
        if (hasStopped || !isRepeated || lastSentAt.isEmpty()) {
            lastSentAt = OptionalDouble.of(sentAt);
        }
        outliers = OutlierRun.NONE;
        return new AcceptedPosition(position, step);
    }

    /** Counts an outlier, but not a repeat of the last, and throws unless it resets the clock. */
    private void countOutlier(double time, boolean isBehind, double expected) {
        if (outliers.count() == 0 || time != outliers.last()) {
            outliers = outliers.plus(time, time > outliers.last() && time <= outliers.last() + maxLead);
        }
        if (!outliers.resetsClock()) {
            String reset = " (" + OutlierRun.MIN_FOR_RESET + " in a row that agree reset the stream's clock)";
            throw isBehind
                    ? stale(time, reset)
                    : Job.badUpdate("the position is dated " + instant(time) + ", far ahead of the stream's "
                            + instant(expected) + "; check the vehicle's clock" + reset);
        }
    }

    private InputException stale(double time, String more) {
        return Job.badUpdate("the position is stale: it is from " + instant(time) + ", and the last from "
                + instant(lastTime.orElseThrow()) + "; send positions in the order of their times" + more);
    }
}
