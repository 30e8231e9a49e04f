package io.meander.engine;

import static io.meander.SpecChecks.require;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.patrol.Patrol;
import io.meander.text.Wording;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What is to be drawn or patrolled: all that a spec in JSON says. It is checked when it is made.
 *
 * @param spec the shape and its bounds. A patrol uses only {@code points}, {@code seed} and {@code backlog}
 * @param width of the domain for events and grids that are given in pixels. Present exactly if {@code height} is
 * @param halfLife the seconds of event time after which an event counts half
 * @param bandwidth the standard deviation of the kernel that spreads an event over the domain, in pixels
 * @param encoding of the messages that a stream publishes
 */
public record Job(
        Spec spec,
        OptionalInt width,
        OptionalInt height,
        OptionalDouble halfLife,
        OptionalDouble bandwidth,
        Optional<Patrol> patrol,
        MessageEncoding encoding) {
    /** Throws an {@link InputException} if a value is out of range, or two contradict each other. */
    public Job {
        if (patrol.isPresent()) {
            checkSuitsPatrol(spec);
            refuseWithPatrol(width.isPresent() || height.isPresent(), "width and height are", "remove them");
            refuseWithPatrol(bandwidth.isPresent(), "bandwidth, in pixels, is", "move it into patrol, in metres");
        }
        boolean hasBothOrNeither = width.isPresent() == height.isPresent();
        require(hasBothOrNeither, "the spec has only one of width and height; give both, or neither");
        require(width.orElse(1) >= 1 && height.orElse(1) >= 1, "width and height must be at least 1");
        halfLife.ifPresent(value -> require(
                value > 0 && Double.isFinite(value),
                "halfLife is " + value + "; it must be above 0 seconds, or left out for events that never fade"));
        bandwidth.ifPresent(value -> require(
                value >= 0 && value <= 1e9, "bandwidth is " + value + "; it must be from 0 to 1000000000 pixels"));
    }

    /** A drawing with this spec, and the defaults for all else. */
    public static Job of(Spec spec) {
        OptionalInt noSize = OptionalInt.empty();
        OptionalDouble unset = OptionalDouble.empty();
        return new Job(spec, noSize, noSize, unset, unset, Optional.empty(), MessageEncoding.JSON);
    }

    /** This job with another spec, on a domain of this size. */
    public Job with(Spec newSpec, RasterSize size) {
        OptionalInt newWidth = OptionalInt.of(size.width());
        return new Job(newSpec, newWidth, OptionalInt.of(size.height()), halfLife, bandwidth, patrol, encoding);
    }

    /** The size of the domain for events and grids, if the job gives one. */
    public Optional<RasterSize> size() {
        return width.isPresent() ? Optional.of(new RasterSize(width.getAsInt(), height.getAsInt())) : Optional.empty();
    }

    /** The half-life as {@link io.meander.density.EventHistogram#plus} takes it: infinite if there is none. */
    public double halfLifeOrInfinity() {
        return halfLife.orElse(Double.POSITIVE_INFINITY);
    }

    /** The bandwidth on a domain of this size. By default it is h, the spacing of points that are spread evenly. */
    public double bandwidthOn(int columns, int rows) {
        return bandwidth.orElse(Math.sqrt((double) columns * rows / spec.points()));
    }

    /** Throws an {@link InputException} unless this is a patrol. */
    public void checkTakesPositions() {
        if (patrol.isEmpty()) {
            throw badUpdate("a position is for a patrol, and the stream is none; send a spec with patrol first");
        }
    }

    /** Throws an {@link InputException} if this is a patrol. */
    void checkTakesFrames() {
        if (patrol.isPresent()) {
            throw badUpdate("a patrol takes no frames; send events or a grid, or use another stream");
        }
    }

    private static void checkSuitsPatrol(Spec spec) {
        Spec defaults = Spec.defaults();
        refuseWithPatrol(
                spec.shape() != defaults.shape(), "shape " + Wording.nameOf(spec.shape()) + " is", "remove it");
        refuseWithPatrol(spec.curves() > 1, "curves is", "remove it, and give each vehicle a stream of its own");
        refuseWithPatrol(spec.weights() != defaults.weights(), "weights is", "remove it");
        refuseWithPatrol(spec.density() != defaults.density(), "density is", "remove it");
        refuseWithPatrol(spec.gamma() != defaults.gamma(), "gamma is", "remove it");
        refuseWithPatrol(spec.contrast() != defaults.contrast(), "contrast is", "remove it");
        refuseWithPatrol(spec.blur() != defaults.blur(), "blur is", "use bandwidth in patrol");
        refuseWithPatrol(spec.interpolation() != defaults.interpolation(), "interpolation is", "remove it");
        refuseWithPatrol(spec.maxStep().isPresent(), "maxStep is", "use speed in patrol");
        refuseWithPatrol(spec.maxAccel().isPresent(), "maxAccel, in pixels, is", "move it into patrol, in metres");
        refuseWithPatrol(spec.length().isPresent(), "length is", "use duration in patrol");
        refuseWithPatrol(spec.minRadius().isPresent(), "minRadius is", "use maxYawRate in patrol");
        refuseWithPatrol(spec.closed(), "closed is", "remove it, as a route always ends at base");
        refuseWithPatrol(!spec.pins().isEmpty(), "pins are", "remove them, as a route is pinned at base alone");
        refuseWithPatrol(spec.mean().isPresent(), "mean is", "remove it");
        refuseWithPatrol(spec.color(), "color is", "remove it");
    }

    private static void refuseWithPatrol(boolean isGiven, String subject, String advice) {
        require(!isGiven, subject + " for drawings, not for a patrol; " + advice);
    }

    static InputException badUpdate(String problem) {
        return new InputException(Code.BAD_UPDATE, problem);
    }
}
