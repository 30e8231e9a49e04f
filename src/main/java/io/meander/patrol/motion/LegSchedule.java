package io.meander.patrol.motion;

import io.meander.patrol.motion.RoundedPath.PathSection;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses a target speed for each leg of a path, so that the leg ends when it is due. Time that one leg must lose is
 * made up on the nearest legs that can. If it were spread over all, each plan would take time from the hot spots, the
 * next would pull more of the route in, and the route would never converge.
 */
final class LegSchedule {
    private final int[] legOf;
    private final double[] due;
    private final double[] targetSpeeds;

    /** The current estimate of each leg's shortest duration. */
    private final double[] minSeconds;

    private final double minSpeed;
    private final double maxSpeed;

    /** {@code quickest} has each section's shortest duration, and {@code seconds} is the time for the whole path. */
    LegSchedule(List<PathSection> sections, double[] quickest, double seconds, double minSpeed, double maxSpeed) {
        this.minSpeed = minSpeed;
        this.maxSpeed = maxSpeed;
        legOf = new int[sections.size()];
        for (int k = 1; k < legOf.length; k++) {
            boolean isSameLeg = sections.get(k).due() == sections.get(k - 1).due();
            legOf[k] = legOf[k - 1] + (isSameLeg ? 0 : 1);
        }
        due = new double[legOf[legOf.length - 1] + 1];
        for (int k = 0; k < legOf.length; k++) {
            due[legOf[k]] = sections.get(k).due();
        }
        due[due.length - 1] = seconds;
        minSeconds = sumByLeg(quickest);
        targetSpeeds =
                sumByLeg(sections.stream().mapToDouble(PathSection::length).toArray());
        double[] allowed = allowedSeconds();
        Arrays.setAll(targetSpeeds, leg -> clamp(targetSpeeds[leg] / allowed[leg]));
    }

    double targetSpeed(int section) {
        return targetSpeeds[legOf[section]];
    }

    /** Adjusts the targets, given the seconds that each section takes under the present ones. */
    void correct(double[] seconds) {
        double[] taken = sumByLeg(seconds);
        Arrays.setAll(minSeconds, leg -> targetSpeeds[leg] == maxSpeed ? taken[leg] : minSeconds[leg]);
        double[] allowed = allowedSeconds();
        Arrays.setAll(targetSpeeds, leg -> clamp(targetSpeeds[leg] * taken[leg] / allowed[leg]));
    }

    /** Shares the slack among the legs: the mean of using it as early and as late as the due times permit. */
    private double[] allowedSeconds() {
        int count = due.length;
        double[] slack = new double[count];
        double needed = 0;
        for (int leg = 0; leg < count; leg++) {
            needed += minSeconds[leg];
            slack[leg] = due[leg] - needed;
        }
        double all = Math.max(0, slack[count - 1]);
        double[] late = new double[count + 1];
        double[] early = new double[count + 1];
        late[count] = all;
        for (int leg = 0, back = count - 1; leg < count; leg++, back--) {
            early[leg + 1] = Math.min(all, Math.max(early[leg], slack[leg]));
            late[back] = back == 0 ? 0 : Math.max(0, Math.min(late[back + 1], slack[back - 1]));
        }
        double[] allowed = new double[count];
        Arrays.setAll(allowed, leg -> minSeconds[leg] + (early[leg + 1] - early[leg] + late[leg + 1] - late[leg]) / 2);
        return allowed;
    }

    private double[] sumByLeg(double[] values) {
        double[] sums = new double[due.length];
        for (int k = 0; k < values.length; k++) {
            sums[legOf[k]] += values[k];
        }
        return sums;
    }

    private double clamp(double speed) {
        return Math.max(minSpeed, Math.min(maxSpeed, speed));
    }
}
