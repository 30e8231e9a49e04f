package io.meander.fit;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import java.util.Objects;
import java.util.OptionalDouble;

/** What to draw, and within which limits. Immutable, and checked when built. Lengths are in pixels. */
public final class Spec {
    /** Smaller bounds would drown in the rounding errors of coordinates. */
    private static final double LEAST_BOUND = 1e-6;

    /** No domain is this large, and its square is still far from overflow. */
    private static final double GREATEST_BOUND = 1e9;

    /** What the points form. Later releases may add constants. */
    public enum Shape {
        /** Samples of one open curve, in order, at equal intervals of time. */
        CURVE,
        /** Separate dots. */
        DOTS
    }

    /** What in a picture attracts the shape. Later releases may add constants. */
    public enum Attraction {
        DARK,
        LIGHT;

        /** The mass in {@code image}. */
        public Density of(GreyImage image) {
            return switch (this) {
                case DARK -> image.darkness();
                case LIGHT -> image.lightness();
            };
        }
    }

    /** What a stream does with frames that arrive faster than it can fit them. */
    public enum Backlog {
        /** Skips, and counts, each frame that a newer waiting frame supersedes. */
        LATEST,
        /** Fits every frame. */
        ALL
    }

    private final Shape shape;
    private final int points;
    private final Attraction density;
    private final OptionalDouble maxStep;
    private final OptionalDouble maxAccel;
    private final Backlog backlog;
    private final long seed;

    private Spec(Builder builder) {
        shape = builder.shape;
        points = builder.points;
        density = builder.density;
        maxStep = builder.maxStep;
        maxAccel = builder.maxAccel;
        backlog = builder.backlog;
        seed = builder.seed;
        int least = shape == Shape.CURVE ? 2 : 1;
        require(points >= least, "points is " + points + "; this shape needs at least " + least);
        checkBound("maxStep", maxStep);
        checkBound("maxAccel", maxAccel);
    }

    private void checkBound(String name, OptionalDouble bound) {
        bound.ifPresent(value -> {
            require(shape == Shape.CURVE, name + " limits a curve, not dots; remove it, or set shape to curve");
            require(
                    value >= LEAST_BOUND && value <= GREATEST_BOUND,
                    name + " is " + value + "; it must be from 0.000001 to 1000000000 pixels");
        });
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(Code.BAD_SPEC, problem);
        }
    }

    /** A curve of 8,192 points on the dark parts of a picture. */
    public static Spec defaults() {
        return builder().build();
    }

    /** A builder that holds the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    public Shape shape() {
        return shape;
    }

    public int points() {
        return points;
    }

    public Attraction density() {
        return density;
    }

    /** The longest step of a curve. If empty it is h = √(width × height / points), the typical spacing. */
    public OptionalDouble maxStep() {
        return maxStep;
    }

    /** The largest change from one step of a curve to the next. If empty it is 0.7 h. */
    public OptionalDouble maxAccel() {
        return maxAccel;
    }

    public Backlog backlog() {
        return backlog;
    }

    /** Picks among the many equally good results. The same inputs, spec and seed give the same trajectories. */
    public long seed() {
        return seed;
    }

    /** Collects the fields of a spec, which its accessors describe. */
    public static final class Builder {
        private Shape shape = Shape.CURVE;
        private int points = 8192;
        private Attraction density = Attraction.DARK;
        private OptionalDouble maxStep = OptionalDouble.empty();
        private OptionalDouble maxAccel = OptionalDouble.empty();
        private Backlog backlog = Backlog.LATEST;
        private long seed;

        private Builder() {}

        public Builder shape(Shape value) {
            shape = Objects.requireNonNull(value);
            return this;
        }

        public Builder points(int value) {
            points = value;
            return this;
        }

        public Builder density(Attraction value) {
            density = Objects.requireNonNull(value);
            return this;
        }

        public Builder maxStep(double value) {
            maxStep = OptionalDouble.of(value);
            return this;
        }

        public Builder maxAccel(double value) {
            maxAccel = OptionalDouble.of(value);
            return this;
        }

        public Builder backlog(Backlog value) {
            backlog = Objects.requireNonNull(value);
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /**
         * The spec.
         *
         * @throws InputException if a value is out of range, or two contradict each other
         */
        public Spec build() {
            return new Spec(this);
        }
    }
}
