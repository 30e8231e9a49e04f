package io.meander.cli.input;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.cli.console.UsageException;
import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import io.meander.fit.DrawnCurveProjection.DrawnCurve;
import io.meander.fit.Spec;
import io.meander.format.drawing.Drawing;
import io.meander.format.incident.Incident;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/**
 * The domain for a drawn curve or for events: a drawing's page, or else a rectangle from the origin that holds them
 * with a margin. They are shifted into it if a coordinate is negative, or if events lie far from the origin.
 */
public record EnclosingDomain(int width, int height, double shiftX, double shiftY) {
    /** The margin where there is no page, as a share of the contents' size. */
    private static final double MARGIN_SHARE = 0.1;

    /** A curve's margin is wider by this many turning radii, so that its loops fit. */
    private static final double MARGIN_RADII = 2.5;

    private static final double MAX_EXTENT = 1e9;

    /** In pixels. Events that span less would blur into a single spot. */
    private static final int MIN_SPAN = 8;

    /** Events farther from the origin than this many spans are shifted, or they would fill only a corner. */
    private static final double MAX_OFFSET_IN_SPANS = 10;

    public static EnclosingDomain of(Drawing drawing, Spec spec) {
        if (drawing.size().isPresent()) {
            Drawing.PageSize page = drawing.size().get();
            return new EnclosingDomain(side(page.width()), side(page.height()), 0, 0);
        }
        Envelope box = new Envelope();
        for (int i = 0; i < drawing.x().length; i++) {
            box.expandToInclude(drawing.x()[i], drawing.y()[i]);
        }
        spec.pins().forEach(pin -> box.expandToInclude(pin.x(), pin.y()));
        double size = box.maxExtent();
        double margin = MARGIN_SHARE * size
                + MARGIN_RADII * Math.min(size, spec.minRadius().orElse(0));
        double shiftX = box.getMinX() < 0 ? Math.ceil(margin - box.getMinX()) : 0;
        double shiftY = box.getMinY() < 0 ? Math.ceil(margin - box.getMinY()) : 0;
        return new EnclosingDomain(
                side(box.getMaxX() + shiftX + margin), side(box.getMaxY() + shiftY + margin), shiftX, shiftY);
    }

    /** Throws an {@link InputException} if the span of x and y is too small or too large for them to be pixels. */
    static EnclosingDomain around(List<Incident> rows, InputLimits limits) {
        Envelope box = new Envelope();
        rows.forEach(row -> box.expandToInclude(row.x(), row.y()));
        double size = box.maxExtent();
        if (size < MIN_SPAN) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "x and y span less than " + MIN_SPAN + " pixels; scale them up, or give --width and --height,"
                            + " or, if they are degrees, --base LON,LAT and --speed M/S");
        }
        double shiftX = shift(box.getMinX(), size);
        double shiftY = shift(box.getMinY(), size);
        double width = Math.ceil(box.getMaxX() + shiftX + MARGIN_SHARE * size);
        double height = Math.ceil(box.getMaxY() + shiftY + MARGIN_SHARE * size);
        if (!(width * height <= Math.min((double) limits.pixels(), MAX_EXTENT))) {
            String remedy = "scale them down, or convert projected coordinates to longitude and latitude";
            String problem = "x and y span more than the limit of " + limits.pixels() + " pixels; ";
            throw new InputException(Code.TOO_LARGE, problem + remedy);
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

    public RasterSize size() {
        return new RasterSize(width, height);
    }

    public DrawnCurve shifted(Drawing drawing) {
        double[] x = Arrays.stream(drawing.x()).map(value -> value + shiftX).toArray();
        double[] y = Arrays.stream(drawing.y()).map(value -> value + shiftY).toArray();
        return new DrawnCurve(x, y, drawing.starts(), drawing.isSampled(), drawing.isClosed());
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
