package io.meander.patrol.motion;

import io.meander.patrol.motion.MotionPlanner.SortieSamples;
import io.meander.patrol.motion.RoundedPath.PathSection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;

/**
 * The speeds along a {@link RoundedPath}: one at each section boundary, and linear in the distance between them.
 *
 * <p>A forward and a backward pass find the highest feasible speeds. All bounds still hold if every speed is scaled
 * down by one factor, so the path can be made to take exactly any longer time.
 */
final class SpeedProfile {
    /** The steps of the search for how closely the target speeds can be followed. */
    private static final int BISECTION_STEPS = 6;

    /** Rounds that correct the target speeds for the time that changes of speed take. */
    private static final int CORRECTIONS = 3;

    private static final int MAX_SLOWDOWNS = 60;

    private final RoundedPath path;
    private final List<PathSection> sections;
    private final MotionLimits limits;
    private final double crawlSpeed;
    private final double[] maxSpeeds;

    /** The speeds under the hardest braking from the start. */
    private final double[] minSpeeds;

    SpeedProfile(RoundedPath path, MotionLimits limits, double firstSpeed, double crawlSpeed) {
        this.crawlSpeed = crawlSpeed;
        this.path = path;
        this.limits = limits;
        sections = path.sections;
        int count = sections.size();
        maxSpeeds = new double[count + 1];
        minSpeeds = new double[count + 1];
        minSpeeds[0] = firstSpeed;
        maxSpeeds[0] = limits.speed();
        for (int k = 0; k < count; k++) {
            PathSection section = sections.get(k);
            maxSpeeds[k] = Math.min(maxSpeeds[k], section.speedLimit());
            maxSpeeds[k + 1] = section.speedLimit();
            minSpeeds[k + 1] =
                    minSpeeds[k] == 0 ? 0 : limits.minSpeedAfter(minSpeeds[k], section.length(), section.curvature());
        }
        maxSpeeds[count] = Math.min(maxSpeeds[count], crawlSpeed);
    }

    /** Whether the vehicle can brake in time for every turn. The other methods require this. */
    boolean isFeasible() {
        for (int k = 0; k < maxSpeeds.length && minSpeeds[k] > 0; k++) {
            if (minSpeeds[k] > maxSpeeds[k]) {
                return false;
            }
        }
        return true;
    }

    double minSeconds() {
        return seconds(highestSpeeds(k -> limits.speed()), 1);
    }

    /** Appends to {@code before} exactly {@code steps}, which must be enough, as near to the due times as possible. */
    SortieSamples sample(List<Coordinate> before, int steps, Coordinate end) {
        double seconds = steps * limits.dt();
        double[] speeds = closestToTargets(seconds);
        double factor = 1;
        double taken = seconds(speeds, factor);
        for (int k = 0; k < MAX_SLOWDOWNS && taken < seconds * (1 - 1e-6); k++) {
            factor *= taken / seconds;
            taken = seconds(speeds, factor);
        }

        List<Coordinate> places = new ArrayList<>(steps + 1);
        double began = 0;
        for (int k = 0; k < sections.size(); k++) {
            PathSection section = sections.get(k);
            double from = speed(speeds, factor, k);
            double to = speed(speeds, factor, k + 1);
            double ended = began + seconds(section.length(), from, to);
            while (places.size() < steps && taken * places.size() / steps < ended) {
                double time = taken * places.size() / steps - began;
                double growth = time * (to - from) / section.length();
                places.add(section.at(from * time * (growth == 0 ? 1 : StrictMath.expm1(growth) / growth)));
            }
            began = ended;
        }
        places.add(end);
        places.addAll(0, before);
        double last = speed(speeds, factor, sections.size()) * taken / seconds;
        return new SortieSamples(new SampledPath(places, limits.dt()), new Pose(end, path.lastAngle(), last));
    }

    private double[] closestToTargets(double seconds) {
        LegSchedule schedule = new LegSchedule(
                sections, sectionSeconds(highestSpeeds(k -> limits.speed())), seconds, crawlSpeed, limits.speed());
        for (int round = 0; round < CORRECTIONS; round++) {
            schedule.correct(sectionSeconds(highestSpeeds(schedule::targetSpeed)));
        }
        double[] desired = highestSpeeds(schedule::targetSpeed);
        if (seconds(desired, 1) <= seconds) {
            return desired;
        }
        double divisor = 0;
        for (double more = 0.5, k = 0; k < BISECTION_STEPS; k++, more /= 2) {
            divisor += seconds(speedUp(schedule, divisor + more), 1) <= seconds ? more : 0;
        }
        return speedUp(schedule, divisor);
    }

    private double[] speedUp(LegSchedule schedule, double divisor) {
        return highestSpeeds(k -> schedule.targetSpeed(k) / divisor);
    }

    /** The highest feasible speeds that exceed no section's target. */
    private double[] highestSpeeds(IntToDoubleFunction target) {
        double[] speeds = new double[maxSpeeds.length];
        speeds[0] = minSpeeds[0];
        for (int k = 0; k < sections.size(); k++) {
            double max = Math.min(maxSpeeds[k + 1], target.applyAsDouble(k));
            speeds[k + 1] = max <= speeds[k] ? max : Math.min(max, maxSpeedAcross(k, speeds[k]));
        }
        for (int k = sections.size() - 1; k >= 0; k--) {
            if (speeds[k] > speeds[k + 1]) {
                speeds[k] = Math.min(speeds[k], maxSpeedAcross(k, speeds[k + 1]));
            }
        }
        return speeds;
    }

    private double maxSpeedAcross(int k, double atOtherEnd) {
        PathSection section = sections.get(k);
        return limits.maxSpeedAfter(atOtherEnd, section.length(), section.curvature());
    }

    private double speed(double[] speeds, double factor, int k) {
        return Math.max(minSpeeds[k], factor * speeds[k]);
    }

    private double[] sectionSeconds(double[] speeds) {
        double[] seconds = new double[sections.size()];
        Arrays.setAll(seconds, k -> seconds(sections.get(k).length(), speed(speeds, 1, k), speed(speeds, 1, k + 1)));
        return seconds;
    }

    private double seconds(double[] speeds, double factor) {
        double sum = 0;
        for (int k = 0; k < sections.size(); k++) {
            sum += seconds(sections.get(k).length(), speed(speeds, factor, k), speed(speeds, factor, k + 1));
        }
        return sum;
    }

    private static double seconds(double length, double from, double to) {
        double gain = (to - from) / from;
        return length / from * (gain == 0 ? 1 : StrictMath.log1p(gain) / gain);
    }
}
