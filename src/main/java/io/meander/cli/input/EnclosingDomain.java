package io.meander.cli.input;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.cli.console.UsageException;
import io.meander.engine.InputLimits;
import io.meander.fit.Spec;
import io.meander.format.drawing.Drawing;
import io.meander.format.incident.Incident;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The domain for a drawn curve or for events: a drawing's page, or else a rectangle from the origin that holds
 * them with a margin. If they have negative coordinates, or events lie far from the origin, they are shifted into
 * it.
 */
public record EnclosingDomain(int width, int height, double shiftX, double shiftY) {
    /** The margin where there is no page, as a share of the contents' size. */
    private static final double MARGIN_SHARE = 0.1;

    /** A curve's margin is wider by this many turning radii, so that its loops fit. */
    private static final double MARGIN_RADII = 2.5;

    private static final double MAX_EXTENT = 1e9;

    /** In pixels. Events that span less would blur into a single spot. */
    private static final int MIN_SPAN = 8;

    /**
     * Events farther from the origin than this many times their span are shifted, or they would fill only a corner.
     */
    private static final double MAX_OFFSET_IN_SPANS = 10;

    public static EnclosingDomain of(Drawing drawing, Spec spec) {
        if (drawing.size().isPresent()) {
            return new EnclosingDomain(
                    side(drawing.size().get().width()),
                    side(drawing.size().get().height()),
                    0,
                    0);
        }
        DoubleSummaryStatistics x = DoubleStream.concat(
                        Arrays.stream(drawing.x()), spec.pins().stream().mapToDouble(Spec.Pin::x))
                .summaryStatistics();
        DoubleSummaryStatistics y = DoubleStream.concat(
                        Arrays.stream(drawing.y()), spec.pins().stream().mapToDouble(Spec.Pin::y))
                .summaryStatistics();
        double size = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        double margin = MARGIN_SHARE * size
                + MARGIN_RADII * Math.min(size, spec.minRadius().orElse(0));
        double shiftX = x.getMin() < 0 ? Math.ceil(margin - x.getMin()) : 0;
        double shiftY = y.getMin() < 0 ? Math.ceil(margin - y.getMin()) : 0;
        return new EnclosingDomain(
                side(x.getMax() + shiftX + margin), side(y.getMax() + shiftY + margin), shiftX, shiftY);
    }

    /** Throws an {@link InputException} if the span of x and y is too small or too large for them to be pixels. */
    static EnclosingDomain around(List<Incident> rows, InputLimits limits) {
        DoubleSummaryStatistics x = rows.stream().mapToDouble(Incident::x).summaryStatistics();
        DoubleSummaryStatistics y = rows.stream().mapToDouble(Incident::y).summaryStatistics();
        double size = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        if (size < MIN_SPAN) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "x and y span less than " + MIN_SPAN + " pixels; scale them up, or give --width and --height,"
                            + " or, if they are degrees, --base LON,LAT and --speed M/S");
        }
        double shiftX = shift(x.getMin(), size);
        double shiftY = shift(y.getMin(), size);
        double width = Math.ceil(x.getMax() + shiftX + MARGIN_SHARE * size);
        double height = Math.ceil(y.getMax() + shiftY + MARGIN_SHARE * size);
        if (!(width * height <= Math.min((double) limits.pixels(), MAX_EXTENT))) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "x and y span more than the limit of " + limits.pixels() + " pixels; scale them down, or convert"
                            + " projected coordinates to longitude and latitude");
        }
        return new EnclosingDomain(side(width), side(height), shiftX, shiftY);
    }

    private static double shift(double min, double size) {
        return min < 0 || min > MAX_OFFSET_IN_SPANS * size ? Math.ceil(MARGIN_SHARE * size - min) : 0;
    }

    private static int side(double length) {
        UsageException.require(length <= MAX_EXTENT, "the drawing reaches beyond 1000000000; scale it down");
        return (int) Math.max(1, Math.ceil(length));
    }

    public Optional<String> describeShift() {
        String why = shiftX < 0 || shiftY < 0 ? "they lie near the origin" : "no coordinate is negative";
        return Optional.of(String.format(Locale.ROOT, "Added %.0f to x and %.0f to y, so that %s", shiftX, shiftY, why))
                .filter(sentence -> shiftX != 0 || shiftY != 0);
    }

    public double[] x(Drawing drawing) {
        return Arrays.stream(drawing.x()).map(x -> x + shiftX).toArray();
    }

    public double[] y(Drawing drawing) {
        return Arrays.stream(drawing.y()).map(y -> y + shiftY).toArray();
    }

    /** Pins and the mean are given in the drawing's coordinates, and move with it. */
    public Spec shifted(Spec spec) {
        Spec.Builder moved = spec.toBuilder()
                .pins(spec.pins().stream()
                        .map(pin -> new Spec.Pin(pin.index(), pin.x() + shiftX, pin.y() + shiftY))
                        .toList());
        spec.mean().ifPresent(mean -> moved.mean(mean.x() + shiftX, mean.y() + shiftY));
        return moved.build();
    }
}
