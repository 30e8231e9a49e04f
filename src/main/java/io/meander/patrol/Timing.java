package io.meander.patrol;

import io.meander.patrol.Course.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;

/**
 * Speeds along a {@link Course}: one where each stretch begins, one at the end, and linear in the distance between them.
 * A pass forwards and one backwards find the highest that the vehicle can have. All its bounds still hold if it is slower
 * by one factor everywhere, so a course can be made to take any longer time exactly.
 */
final class Timing {
    /** Halvings in the search for how closely the wishes can be followed. */
    private static final int HALVINGS = 6;

    /** Rounds that correct the wishes for the time that changes of speed take. */
    private static final int CORRECTIONS = 3;

    private static final int MOST_SLOWDOWNS = 60;

    private final Course course;
    private final List<Stretch> stretches;
    private final Vehicle vehicle;
    private final double crawl;
    private final double[] limits;

    /** The speeds when it brakes as hard as it can from the start. No others can be lower. */
    private final double[] braking;

    /** Samples of a sortie at intervals of dt, from its start to its end, and how it arrives. */
    record Samples(List<Coordinate> places, Pose arrival) {}

    Timing(Course course, Vehicle vehicle, double firstSpeed, double crawl) {
        this.crawl = crawl;
        this.course = course;
        this.vehicle = vehicle;
        stretches = course.stretches;
        int count = stretches.size();
        limits = new double[count + 1];
        braking = new double[count + 1];
        braking[0] = firstSpeed;
        limits[0] = vehicle.speed();
        for (int k = 0; k < count; k++) {
            Stretch stretch = stretches.get(k);
            limits[k] = Math.min(limits[k], stretch.limit());
            limits[k + 1] = stretch.limit();
            braking[k + 1] = braking[k] == 0 ? 0 : vehicle.slower(braking[k], stretch.length(), stretch.curvature());
        }
        limits[count] = Math.min(limits[count], crawl);
    }

    /** Whether the vehicle can brake in time for every turn. Nothing else here holds otherwise. */
    boolean isPossible() {
        for (int k = 0; k < limits.length && braking[k] > 0; k++) {
            if (braking[k] > limits[k]) {
                return false;
            }
        }
        return true;
    }

    /** The seconds that the course takes at least. */
    double quickest() {
        return seconds(speeds(k -> vehicle.speed()), 1);
    }

    /** In exactly {@code steps}, which are enough, and as close to the wishes as that allows. */
    Samples sample(int steps, Coordinate end) {
        double seconds = steps * vehicle.dt();
        double[] speeds = closestToWishes(seconds);
        double factor = 1;
        double taken = seconds(speeds, factor);
        for (int k = 0; k < MOST_SLOWDOWNS && taken < seconds * (1 - 1e-6); k++) {
            factor *= taken / seconds;
            taken = seconds(speeds, factor);
        }

        List<Coordinate> places = new ArrayList<>(steps + 1);
        double began = 0;
        for (int k = 0; k < stretches.size(); k++) {
            Stretch stretch = stretches.get(k);
            double from = speed(speeds, factor, k);
            double to = speed(speeds, factor, k + 1);
            double ended = began + seconds(stretch.length(), from, to);
            while (places.size() < steps && taken * places.size() / steps < ended) {
                double time = taken * places.size() / steps - began;
                double growth = time * (to - from) / stretch.length();
                places.add(stretch.at(from * time * (growth == 0 ? 1 : StrictMath.expm1(growth) / growth)));
            }
            began = ended;
        }
        places.add(end);
        double last = speed(speeds, factor, stretches.size()) * taken / seconds;
        return new Samples(places, new Pose(end, course.lastAngle(), last));
    }

    private double[] closestToWishes(double seconds) {
        Timetable timetable =
                new Timetable(stretches, each(speeds(k -> vehicle.speed())), seconds, crawl, vehicle.speed());
        for (int round = 0; round < CORRECTIONS; round++) {
            timetable.correct(each(speeds(timetable::wish)));
        }
        double[] wished = speeds(timetable::wish);
        if (seconds(wished, 1) <= seconds) {
            return wished;
        }
        double heed = 0;
        for (double more = 0.5, k = 0; k < HALVINGS; k++, more /= 2) {
            heed += seconds(hurried(timetable, heed + more), 1) <= seconds ? more : 0;
        }
        return hurried(timetable, heed);
    }

    private double[] hurried(Timetable timetable, double heed) {
        return speeds(k -> timetable.wish(k) / heed);
    }

    /** The highest speeds that exceed no stretch's wish. */
    private double[] speeds(IntToDoubleFunction wish) {
        double[] speeds = new double[limits.length];
        speeds[0] = braking[0];
        for (int k = 0; k < stretches.size(); k++) {
            Stretch stretch = stretches.get(k);
            double most = Math.min(limits[k + 1], wish.applyAsDouble(k));
            speeds[k + 1] = most <= speeds[k]
                    ? most
                    : Math.min(most, vehicle.faster(speeds[k], stretch.length(), stretch.curvature()));
        }
        for (int k = stretches.size() - 1; k >= 0; k--) {
            Stretch stretch = stretches.get(k);
            if (speeds[k] > speeds[k + 1]) {
                speeds[k] = Math.min(speeds[k], vehicle.faster(speeds[k + 1], stretch.length(), stretch.curvature()));
            }
        }
        return speeds;
    }

    private double speed(double[] speeds, double factor, int k) {
        return Math.max(braking[k], factor * speeds[k]);
    }

    private double[] each(double[] speeds) {
        double[] seconds = new double[stretches.size()];
        Arrays.setAll(seconds, k -> seconds(stretches.get(k).length(), speed(speeds, 1, k), speed(speeds, 1, k + 1)));
        return seconds;
    }

    private double seconds(double[] speeds, double factor) {
        double sum = 0;
        for (int k = 0; k < stretches.size(); k++) {
            sum += seconds(stretches.get(k).length(), speed(speeds, factor, k), speed(speeds, factor, k + 1));
        }
        return sum;
    }

    private static double seconds(double length, double from, double to) {
        double gain = (to - from) / from;
        return length / from * (gain == 0 ? 1 : StrictMath.log1p(gain) / gain);
    }
}
