package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.List;

/** Divides a patrol's duration into steps, and those into sorties of equal length that the battery lasts for. */
final class Shift {
    /** A sortie needs this many steps to speed up and slow down in, and time for this angle of turns. */
    private static final int FEWEST_STEPS = 24;

    private static final double FEWEST_TURNS = 3 * Math.PI;

    /** In metres. Under a tighter bound on second differences, the last digits of degrees would break it. */
    private static final double LEAST_BEND = 1e-5;

    /** A vehicle under way is to be home this early, for what it may yet drift: a share of the endurance, and seconds. */
    private static final double RESERVE = 0.04;

    private static final double LONGEST_RESERVE = 90;

    /** A shift ends early by this share rather than take one more sortie. */
    private static final double LAPSE = 0.05;

    final Vehicle vehicle;
    final int steps;

    private final Patrol patrol;
    private final int sorties;
    private final int fewest;
    private final int most;

    /** Throws an {@link InputException} if a sortie has too little time or too few points. */
    Shift(Patrol patrol, int points) {
        this.patrol = patrol;
        steps = points - 1;
        sorties = count(patrol.duration(), 1);
        if ((long) sorties * FEWEST_STEPS > steps) {
            throw refusal(
                    "points is " + points + ", and " + sorties + (sorties == 1 ? " sortie needs " : " sorties need ")
                            + ((long) sorties * FEWEST_STEPS + 1) + "; raise points, or change duration or endurance");
        }
        int longest = (steps + sorties - 1) / sorties;
        double dt = Math.min(patrol.duration() / steps, patrol.endurance() / longest);
        dt = dt * longest > patrol.endurance() ? Math.nextDown(dt) : dt;
        vehicle = Vehicle.of(patrol, dt);
        most = Math.max(longest, (int) Math.min(steps, patrol.endurance() / dt - 1e-6));
        fewest = (int) Math.max(FEWEST_STEPS, Math.ceil(FEWEST_TURNS / vehicle.yawRate() / dt));
        if (fewest > steps / sorties) {
            throw refusal("a sortie lasts " + Math.round(sortieSeconds()) + " s, and to turn out and back takes "
                    + Math.round(fewest * dt) + " s; raise maxYawRate, or duration and endurance");
        }
        if (!canExpress(dt)) {
            throw refusal("with " + points + " points the steps differ by less than degrees can express; use fewer");
        }
    }

    /** Whether degrees have enough digits for the differences between steps of {@code dt}. */
    boolean canExpress(double dt) {
        double yawRate = Vehicle.of(patrol, dt).yawRate();
        return dt * Math.min(patrol.maxAccel() * dt, patrol.speed() * yawRate * dt) >= LEAST_BEND;
    }

    double seconds() {
        return patrol.duration();
    }

    /** The seconds of battery with which a sortie under way is to end. */
    double reserve() {
        return Math.min(RESERVE * patrol.endurance(), LONGEST_RESERVE);
    }

    double sortieSeconds() {
        return patrol.duration() / sorties;
    }

    /** The steps of each sortie of a whole shift. */
    List<Integer> whole() {
        return split(steps, sorties);
    }

    /** The steps of each sortie that is left. The first is the one under way, and has at least {@code stepsHome}. */
    List<Integer> rest(Progress progress, int planned, int stepsHome) {
        double end = progress.shiftStart() + patrol.duration();
        double left = end - progress.takeOff();
        int count = Math.max(count(left, 1 + LAPSE), Math.min(planned, count(left, 1)));
        double due = progress.takeOff() + Math.min(left / count, patrol.endurance() - reserve());
        int first = Math.max(stepsHome, Math.min(most, stepsIn(due - progress.time())));

        List<Integer> lengths = new ArrayList<>(List.of(first));
        int later = stepsIn(end - progress.time()) - first;
        int others = Math.min(count - 1, later / fewest);
        if (others > 0) {
            lengths.addAll(split((int) Math.min(later, (long) others * most), others));
        }
        return lengths;
    }

    /** Whether too little is left for a sortie that takes off at {@code time}. */
    boolean isOver(double shiftStart, double time) {
        return shiftStart + patrol.duration() - time < Math.max(fewest * vehicle.dt(), 2 * LAPSE * sortieSeconds());
    }

    private int stepsIn(double seconds) {
        return (int) Math.max(0, Math.min(steps, seconds / vehicle.dt() + 1e-3));
    }

    private int count(double seconds, double stretch) {
        return (int) Math.max(1, Math.ceil(seconds / (stretch * patrol.endurance()) - 1e-6));
    }

    private static List<Integer> split(int total, int count) {
        List<Integer> parts = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            parts.add(total / count + (k < total % count ? 1 : 0));
        }
        return parts;
    }

    private static InputException refusal(String problem) {
        return new InputException(Code.BAD_SPEC, "in patrol, " + problem);
    }
}
