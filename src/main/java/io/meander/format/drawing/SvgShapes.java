package io.meander.format.drawing;

import io.meander.format.drawing.Drawing.PageSize;
import io.meander.text.Wording;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.IllegalPathStateException;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Optional;
import org.apache.batik.parser.AWTTransformProducer;
import org.apache.batik.parser.ParseException;
import org.apache.batik.parser.PathParser;
import org.apache.commons.lang3.math.NumberUtils;

/** Converts SVG elements to Java 2D geometry. Each outline has the start and direction that the standard gives. */
final class SvgShapes {
    /** The largest angle of one Bézier curve in an arc. It errs by 0.00004% of the radius, and at 90° by 0.03%. */
    private static final int ARC_DEGREES = 30;

    /** How many characters before a syntax error in a path the message quotes. */
    private static final int CONTEXT_CHARS = 20;

    private SvgShapes() {}

    /** Returns empty if the element is not a shape or has no size. Percentages refer to {@code view}. */
    static Optional<Shape> outline(SvgElement element, PageSize view) {
        double diagonal = Math.hypot(view.width(), view.height()) / Math.sqrt(2);
        return switch (element.name()) {
            case "path" -> path(element, "d", "", "");
            case "polyline" -> path(element, "points", "M", "");
            case "polygon" -> path(element, "points", "M", "Z");
            case "line" ->
                Optional.of(new Line2D.Double(
                        element.length("x1", view.width(), 0), element.length("y1", view.height(), 0),
                        element.length("x2", view.width(), 0), element.length("y2", view.height(), 0)));
            case "rect" -> rect(element, view);
            case "circle" -> ellipse(element, view, element.length("r", diagonal, 0), element.length("r", diagonal, 0));
            case "ellipse" -> ellipse(element, view, radiusX(element, view), radiusY(element, view));
            default -> Optional.empty();
        };
    }

    private static Optional<Shape> path(SvgElement element, String attribute, String before, String after) {
        String data = element.get(attribute);
        if (data.isEmpty() || data.equals("none")) {
            return Optional.empty();
        }
        SvgPathBuilder path = new SvgPathBuilder();
        PathParser parser = new PathParser();
        parser.setPathHandler(path);
        try {
            parser.parse(before + data + after);
            return Optional.of(path.getShape());
        } catch (ParseException | IllegalPathStateException e) {
            int at = e instanceof ParseException parse ? parse.getColumnNumber() : 0;
            String near = data.substring(Math.max(0, Math.min(at, data.length()) - CONTEXT_CHARS));
            throw element.error("has broken or cut off data in " + attribute + ", near " + Wording.quote(near)
                    + "; mend it, or save it again");
        }
    }

    /** If only one of rx and ry is given, it applies to both. */
    private static double radiusX(SvgElement element, PageSize view) {
        return element.length("rx", view.width(), element.length("ry", view.height(), 0));
    }

    private static double radiusY(SvgElement element, PageSize view) {
        return element.length("ry", view.height(), element.length("rx", view.width(), 0));
    }

    private static Optional<Shape> ellipse(SvgElement element, PageSize view, double rx, double ry) {
        if (!(rx > 0 && ry > 0)) {
            return Optional.empty();
        }
        Path2D path = new Path2D.Double();
        double x = element.length("cx", view.width(), 0);
        double y = element.length("cy", view.height(), 0);
        appendArc(path, x, y, rx, ry, 0, 360);
        path.closePath();
        return Optional.of(path);
    }

    private static Optional<Shape> rect(SvgElement element, PageSize view) {
        double left = element.length("x", view.width(), 0);
        double top = element.length("y", view.height(), 0);
        double width = element.length("width", view.width(), 0);
        double height = element.length("height", view.height(), 0);
        if (!(width > 0 && height > 0)) {
            return Optional.empty();
        }
        double rx = Math.min(radiusX(element, view), width / 2);
        double ry = Math.min(radiusY(element, view), height / 2);
        if (!(rx > 0 && ry > 0)) {
            return Optional.of(new Rectangle2D.Double(left, top, width, height));
        }
        Path2D path = new Path2D.Double();
        path.moveTo(left + rx, top);
        appendArc(path, left + width - rx, top + ry, rx, ry, -90, 90);
        appendArc(path, left + width - rx, top + height - ry, rx, ry, 0, 90);
        appendArc(path, left + rx, top + height - ry, rx, ry, 90, 90);
        appendArc(path, left + rx, top + ry, rx, ry, 180, 90);
        path.closePath();
        return Optional.of(path);
    }

    /** Appends an elliptic arc around (x, y). Angles are in degrees, clockwise on the page. */
    static void appendArc(Path2D path, double x, double y, double rx, double ry, double start, double extent) {
        int pieces = (int) Math.ceil(extent / ARC_DEGREES);
        double span = extent / pieces;
        for (int k = 0; k < pieces; k++) {
            path.append(new Arc2D.Double(x - rx, y - ry, 2 * rx, 2 * ry, -start - k * span, -span, Arc2D.OPEN), true);
        }
    }

    static AffineTransform transform(SvgElement element) {
        String list = element.get("transform");
        try {
            return list.isEmpty() || list.equals("none")
                    ? new AffineTransform()
                    : AWTTransformProducer.createAffineTransform(list);
        } catch (ParseException e) {
            throw element.invalidAttribute("transform", "write it as in translate(10, 20) rotate(45), without units");
        }
    }

    static Optional<Rectangle2D> viewBox(SvgElement element) {
        if (element.get("viewBox").isEmpty()) {
            return Optional.empty();
        }
        double[] box = Arrays.stream(element.get("viewBox").split("[\\s,]+"))
                .mapToDouble(number -> NumberUtils.toDouble(number, Double.NaN))
                .toArray();
        if (box.length != 4
                || !(box[2] > 0 && box[3] > 0)
                || !Arrays.stream(box).allMatch(Double::isFinite)) {
            throw element.invalidAttribute("viewBox", "write four numbers: left, top, and a width and height above 0");
        }
        return Optional.of(new Rectangle2D.Double(box[0], box[1], box[2], box[3]));
    }

    /** The transform from the viewBox of a nested svg or a symbol to its viewport, according to preserveAspectRatio. */
    static AffineTransform viewBoxTransform(SvgElement element, Rectangle2D box, PageSize viewport) {
        String rule = element.get("preserveAspectRatio");
        double scaleX = viewport.width() / box.getWidth();
        double scaleY = viewport.height() / box.getHeight();
        if (!rule.contains("none")) {
            scaleX = rule.contains("slice") ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY);
            scaleY = scaleX;
        }
        double left = (viewport.width() - scaleX * box.getWidth()) * alignment(rule, "x") - scaleX * box.getX();
        double top = (viewport.height() - scaleY * box.getHeight()) * alignment(rule, "Y") - scaleY * box.getY();
        return new AffineTransform(scaleX, 0, 0, scaleY, left, top);
    }

    private static double alignment(String rule, String axis) {
        return rule.contains(axis + "Min") ? 0 : rule.contains(axis + "Max") ? 1 : 0.5;
    }
}
