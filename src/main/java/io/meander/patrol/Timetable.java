package io.meander.patrol;

import io.meander.patrol.Course.Stretch;
import java.util.Arrays;
import java.util.List;

/**
 * The speeds to wish for on the legs of a course, so that each ends when it is due. Time that one leg cannot help losing is
 * made up on the nearest that can. If it were spread over all, each plan would take time from the hot spots, the next would
 * pull more of the route in, and the route would never come to rest.
 */
final class Timetable {
    private final int[] legOf;
    private final double[] due;
    private final double[] wishes;

    /** What each leg takes at least, as far as is known. */
    private final double[] least;

    private final double slowest;
    private final double fastest;

    /** For stretches that take {@code quickest} seconds each at best. Wishes lie from {@code slowest} to {@code fastest}. */
    Timetable(List<Stretch> stretches, double[] quickest, double seconds, double slowest, double fastest) {
        this.slowest = slowest;
        this.fastest = fastest;
        legOf = new int[stretches.size()];
        for (int k = 1; k < legOf.length; k++) {
            legOf[k] = legOf[k - 1]
                    + (stretches.get(k).due() == stretches.get(k - 1).due() ? 0 : 1);
        }
        due = new double[legOf[legOf.length - 1] + 1];
        for (int k = 0; k < legOf.length; k++) {
            due[legOf[k]] = stretches.get(k).due();
        }
        due[due.length - 1] = seconds;
        least = byLeg(quickest);
        wishes = byLeg(stretches.stream().mapToDouble(Stretch::length).toArray());
        double[] allowed = allowed();
        Arrays.setAll(wishes, leg -> clamped(wishes[leg] / allowed[leg]));
    }

    double wish(int stretch) {
        return wishes[legOf[stretch]];
    }

    /** Learns from the seconds that each stretch takes under the present wishes. */
    void correct(double[] seconds) {
        double[] taken = byLeg(seconds);
        Arrays.setAll(least, leg -> wishes[leg] == fastest ? taken[leg] : least[leg]);
        double[] allowed = allowed();
        Arrays.setAll(wishes, leg -> clamped(wishes[leg] * taken[leg] / allowed[leg]));
    }

    /** The time to spare that has been used up can only grow. It takes the middle between doing so late and doing so early. */
    private double[] allowed() {
        int count = due.length;
        double[] spare = new double[count];
        double needed = 0;
        for (int leg = 0; leg < count; leg++) {
            needed += least[leg];
            spare[leg] = due[leg] - needed;
        }
        double all = Math.max(0, spare[count - 1]);
        double[] late = new double[count + 1];
        double[] early = new double[count + 1];
        late[count] = all;
        for (int leg = 0, back = count - 1; leg < count; leg++, back--) {
            early[leg + 1] = Math.min(all, Math.max(early[leg], spare[leg]));
            late[back] = back == 0 ? 0 : Math.max(0, Math.min(late[back + 1], spare[back - 1]));
        }
        double[] allowed = new double[count];
        Arrays.setAll(allowed, leg -> least[leg] + (early[leg + 1] - early[leg] + late[leg + 1] - late[leg]) / 2);
        return allowed;
    }

    private double[] byLeg(double[] values) {
        double[] sums = new double[due.length];
        for (int k = 0; k < values.length; k++) {
            sums[legOf[k]] += values[k];
        }
        return sums;
    }

    private double clamped(double speed) {
        return Math.max(slowest, Math.min(fastest, speed));
    }
}
