package io.meander.patrol.tracking;

import io.meander.InputException;
import io.meander.patrol.Patrol;
import io.meander.patrol.motion.MotionLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Divides a patrol's duration into steps of dt, and those into sorties of equal length that the battery lasts for. */
public final class ShiftSchedule {
    /** A sortie needs this many steps to speed up and slow down, and time to turn by {@link #MIN_SORTIE_TURN}. */
    private static final int MIN_SORTIE_STEPS = 24;

    private static final double MIN_SORTIE_TURN = 3 * Math.PI;

    /** In metres. A tighter bound on second differences would be broken by rounding to degrees. */
    private static final double MIN_SECOND_DIFFERENCE = 1e-5;

    /** The battery reserve for drift, with which a vehicle under way gets home, as a share of the endurance. */
    private static final double RESERVE_SHARE = 0.04;

    private static final double MAX_RESERVE_SECONDS = 90;

    /** A shift ends early by this share rather than take one more sortie. */
    private static final double EARLY_END_SHARE = 0.05;

    public final Patrol patrol;
    public final MotionLimits limits;
    public final int steps;

    private final int sorties;
    private final int minSteps;
    private final int maxSteps;

    /** Throws an {@link InputException} if a sortie has too little time or too few points. */
    public ShiftSchedule(Patrol patrol, int points) {
        this.patrol = patrol;
        steps = points - 1;
        sorties = countSorties(patrol.duration(), 1);
        if ((long) sorties * MIN_SORTIE_STEPS > steps) {
            throw Patrol.refusal("points is " + points + ", and " + sorties
                    + (sorties == 1 ? " sortie needs " : " sorties need ") + ((long) sorties * MIN_SORTIE_STEPS + 1)
                    + "; raise points, or change duration or endurance");
        }
        int longest = (steps + sorties - 1) / sorties;
        double dt = Math.min(patrol.duration() / steps, patrol.endurance() / longest);
        dt = dt * longest > patrol.endurance() ? Math.nextDown(dt) : dt;
        limits = MotionLimits.of(patrol, dt);
        maxSteps = Math.max(longest, (int) Math.min(steps, patrol.endurance() / dt - 1e-6));
        minSteps = (int) Math.max(MIN_SORTIE_STEPS, Math.ceil(MIN_SORTIE_TURN / limits.yawRate() / dt));
        if (minSteps > steps / sorties) {
            throw Patrol.refusal("a sortie lasts " + Math.round(sortieSeconds()) + " s, and to turn out and back takes "
                    + Math.round(minSteps * dt) + " s; raise maxYawRate, or duration and endurance");
        }
        if (!canExpress(dt)) {
            throw Patrol.refusal(
                    "with " + points + " points the steps differ by less than degrees can express; use fewer");
        }
    }

    /** Whether degrees have enough digits for the differences between steps of {@code dt}. */
    public boolean canExpress(double dt) {
        double yawRate = MotionLimits.of(patrol, dt).yawRate();
        return dt * Math.min(patrol.maxAccel() * dt, patrol.speed() * yawRate * dt) >= MIN_SECOND_DIFFERENCE;
    }

    /** The seconds of battery with which a sortie under way is to end. */
    public double reserve() {
        return Math.min(RESERVE_SHARE * patrol.endurance(), MAX_RESERVE_SECONDS);
    }

    public double sortieSeconds() {
        return patrol.duration() / sorties;
    }

    /** The steps of each remaining sortie. If the vehicle is under way, the first has at least {@code stepsHome}. */
    public List<Integer> remainingSorties(ShiftProgress progress, int planned, int stepsHome) {
        if (!progress.isReported()) {
            return split(steps, sorties);
        }
        double end = progress.shiftStart() + patrol.duration();
        double left = end - progress.takeOff();
        int count = Math.max(countSorties(left, 1 + EARLY_END_SHARE), Math.min(planned, countSorties(left, 1)));
        double due = progress.takeOff() + Math.min(left / count, patrol.endurance() - reserve());
        int first = Math.max(stepsHome, Math.min(maxSteps, stepsIn(due - progress.time())));

        List<Integer> lengths = new ArrayList<>(List.of(first));
        int later = stepsIn(end - progress.time()) - first;
        int others = Math.min(count - 1, later / minSteps);
        if (others > 0) {
            lengths.addAll(split((int) Math.min(later, (long) others * maxSteps), others));
        }
        return lengths;
    }

    /** Whether too little of the shift is left for a sortie that takes off at {@code time}. */
    boolean isOver(double shiftStart, double time) {
        return shiftStart + patrol.duration() - time
                < Math.max(minSteps * limits.dt(), 2 * EARLY_END_SHARE * sortieSeconds());
    }

    private int stepsIn(double seconds) {
        return (int) Math.max(0, Math.min(steps, seconds / limits.dt() + 1e-3));
    }

    private int countSorties(double seconds, double enduranceFactor) {
        return (int) Math.max(1, Math.ceil(seconds / (enduranceFactor * patrol.endurance()) - 1e-6));
    }

    private static List<Integer> split(int total, int count) {
        Integer[] parts = new Integer[count];
        Arrays.setAll(parts, k -> total / count + (k < total % count ? 1 : 0));
        return List.of(parts);
    }
}
