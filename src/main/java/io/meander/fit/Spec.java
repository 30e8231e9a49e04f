package io.meander.fit;

import io.meander.InputException;
import io.meander.density.BackgroundModel;
import io.meander.density.Density;
import io.meander.density.EdgeDetector;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a {@link Fitter} draws, and within which limits, such as {@code Spec.builder().points(4096).maxStep(8).build()}.
 * Immutable, and checked when built. Lengths are in pixels, from 10⁻⁶ to 10⁹. One that was not set is empty here, and
 * {@link Trajectory#bounds} gives its default. A curve's <em>step</em> leads from one of its points to the next.
 */
public final class Spec {
    /** What the points form. Later releases may add constants. */
    public enum Shape {
        /** Samples of a curve, in order, at equal intervals of time. */
        CURVE,
        /** Separate dots. */
        DOTS,
        /** Separate straight strokes of one length. Each is two points of a trajectory, its ends. */
        DASHES
    }

    /** How the points share the mass, which in a picture is by default its darkness. */
    public enum Weights {
        /** All points stand for the same mass. */
        EQUAL,
        /** Each point takes the mass that is nearest to it, as in Lloyd's algorithm. */
        FREE
    }

    /** How mass varies between the centres of pixels. {@code NEAREST} is constant in each; the others smooth it. */
    public enum Interpolation {
        NEAREST,
        BILINEAR,
        BICUBIC
    }

    /** The position at which the point with {@code index}, counted from 0 through all curves, must lie. */
    public record Pin(int index, double x, double y) {}

    /** A position in pixels from the top left corner, with y downwards. */
    public record Point(double x, double y) {}

    /** What in a picture attracts the shape. Later releases may add constants. */
    public enum Attraction {
        DARK,
        LIGHT,
        /** Where the grey changes: the energy of its gradient. */
        EDGES,
        /** What differs from the background that a {@link Fitter} has learnt. A single picture has no motion. */
        MOTION;

        /** The same as {@link #of(Picture)}. */
        public Density of(GreyImage image) {
            return of((Picture) image);
        }

        /** The mass in {@code image}, without blur, contrast or gamma. */
        public Density of(Picture image) {
            return switch (this) {
                case DARK -> image.darkness();
                case LIGHT -> image.lightness();
                case EDGES -> EdgeDetector.detect(image, 0);
                case MOTION -> BackgroundModel.UNKNOWN.subtract(image).motion();
            };
        }
    }

    /** What the service does with frames that arrive faster than it can fit them. A {@link Fitter} ignores it. */
    public enum Backlog {
        /** Skips, and counts, each frame that a newer waiting frame supersedes. */
        LATEST,
        /** Fits every frame. */
        ALL
    }

    private final SpecValues values;

    private Spec(SpecValues values) {
        this.values = values;
    }

    /** A curve of 8,192 points on the dark parts of a picture. */
    public static Spec defaults() {
        return builder().build();
    }

    /** A builder that holds the defaults. */
    public static Builder builder() {
        return new Builder(new SpecValues());
    }

    /** A builder that holds this spec. */
    public Builder toBuilder() {
        return new Builder(values.copy());
    }

    /** What the points form: by default a curve. The limits of a curve are an error with any other shape. */
    public Shape shape() {
        return values.shape;
    }

    /** The number of samples of all curves together, of dots, or of dashes. The default is 8,192. */
    public int points() {
        return values.points;
    }

    /** How many curves share the points and the mass, from 1 (the default) to 4,096. Each keeps the limits. */
    public int curves() {
        return values.curves;
    }

    /** The default is {@code EQUAL}. {@link Trajectory#weight} gives the result. */
    public Weights weights() {
        return values.weights;
    }

    /** What in a picture is mass: by default {@code DARK}. It does not apply to a {@link Density}. */
    public Attraction density() {
        return values.density;
    }

    /** The default is {@code NEAREST}. The others help if the picture has few pixels for its points. */
    public Interpolation interpolation() {
        return values.interpolation;
    }

    /** The power to which tones are raised, from 0.1 to 10. Above the default, 1, the shape gathers on strong tones. */
    public double gamma() {
        return values.gamma;
    }

    /** The factor on each tone's distance from one half, from 0.1 to 10. Tones are from 0 to 1. The default is 1. */
    public double contrast() {
        return values.contrast;
    }

    /** The standard deviation of a Gaussian that smooths the picture, from 0 (the default) to 1000. */
    public double blur() {
        return values.blur;
    }

    /** The longest step of a curve. The default is h = √(width × height / points), the typical spacing of points. */
    public OptionalDouble maxStep() {
        return values.maxStep;
    }

    /** The largest change from one step of a curve to the next. The default is 0.7 h: see {@link #maxStep}. */
    public OptionalDouble maxAccel() {
        return values.maxAccel;
    }

    /** The total length of the curves. It makes all steps equal; maxStep and maxAccel then have no defaults. */
    public OptionalDouble length() {
        return values.length;
    }

    /** The radius of a curve's tightest turn. Like {@link #length}, it makes all steps equal. */
    public OptionalDouble minRadius() {
        return values.minRadius;
    }

    /** The length of every dash. The default is h: see {@link #maxStep}. */
    public OptionalDouble dashLength() {
        return values.dashLength;
    }

    /** Whether a further step leads from each curve's last point to its first, which is not repeated. */
    public boolean closed() {
        return values.closed;
    }

    /** The points of curves that must lie at given positions. By default there are none. */
    public List<Pin> pins() {
        return values.pins;
    }

    /** Where the mean of a curve's points must lie, if anywhere. It is an error with several curves. */
    public Optional<Point> mean() {
        return values.mean;
    }

    /** Whether each point gets a {@linkplain Trajectory#color colour} from the picture. */
    public boolean color() {
        return values.color;
    }

    public Backlog backlog() {
        return values.backlog;
    }

    /** The random seed, by default 0. The same inputs, spec and seed give the same points on any machine. */
    public long seed() {
        return values.seed;
    }

    /** Builds a spec. Each method sets the field that the accessor of the same name in {@link Spec} describes. */
    public static final class Builder {
        private final SpecValues values;

        private Builder(SpecValues values) {
            this.values = values;
        }

        public Builder shape(Shape value) {
            values.shape = Objects.requireNonNull(value);
            return this;
        }

        public Builder points(int value) {
            values.points = value;
            return this;
        }

        public Builder curves(int value) {
            values.curves = value;
            return this;
        }

        public Builder weights(Weights value) {
            values.weights = Objects.requireNonNull(value);
            return this;
        }

        public Builder density(Attraction value) {
            values.density = Objects.requireNonNull(value);
            return this;
        }

        public Builder interpolation(Interpolation value) {
            values.interpolation = Objects.requireNonNull(value);
            return this;
        }

        public Builder gamma(double value) {
            values.gamma = value;
            return this;
        }

        public Builder contrast(double value) {
            values.contrast = value;
            return this;
        }

        public Builder blur(double value) {
            values.blur = value;
            return this;
        }

        public Builder maxStep(double value) {
            values.maxStep = OptionalDouble.of(value);
            return this;
        }

        public Builder maxAccel(double value) {
            values.maxAccel = OptionalDouble.of(value);
            return this;
        }

        public Builder length(double value) {
            values.length = OptionalDouble.of(value);
            return this;
        }

        public Builder minRadius(double value) {
            values.minRadius = OptionalDouble.of(value);
            return this;
        }

        public Builder dashLength(double value) {
            values.dashLength = OptionalDouble.of(value);
            return this;
        }

        public Builder closed(boolean value) {
            values.closed = value;
            return this;
        }

        public Builder pins(List<Pin> value) {
            values.pins = List.copyOf(value);
            return this;
        }

        public Builder mean(double x, double y) {
            values.mean = Optional.of(new Point(x, y));
            return this;
        }

        public Builder color(boolean value) {
            values.color = value;
            return this;
        }

        public Builder backlog(Backlog value) {
            values.backlog = Objects.requireNonNull(value);
            return this;
        }

        public Builder seed(long value) {
            values.seed = value;
            return this;
        }

        /**
         * Validates the fields, and returns the spec.
         *
         * @throws InputException with {@code BAD_SPEC} if a value is out of range, or two contradict each other
         */
        public Spec build() {
            Spec spec = new Spec(values.copy());
            SpecValidator.check(spec);
            return spec;
        }
    }
}
