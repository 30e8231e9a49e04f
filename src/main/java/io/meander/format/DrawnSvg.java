package io.meander.format;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.Drawn.Size;
import io.meander.format.SvgStyles.Style;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The outlines that an SVG file shows, in its order and in the user units of its root, from the corner of its viewBox. */
final class DrawnSvg {
    /** What percentages refer to in a file that has no size, as in a browser. */
    private static final Size DEFAULT_VIEW = new Size(300, 150);

    /** The share of the page's width and height that a background may leave bare at each edge, through rounding. */
    private static final double SLACK = 1e-3;

    /** A few uses of uses can stand for billions of elements. This many take about a second. */
    private static final int MAX_COPIES = 1_000_000;

    private final Map<String, SvgElement> byId = new HashMap<>();
    private final SvgStyles styles = new SvgStyles();
    private final Optional<Size> page;
    private final Outlines painted;

    /** Shapes with neither fill nor stroke. Editors leave them as frames, so they count only if there is nothing else. */
    private final Outlines unpainted;

    /** The elements in the file, less those visited. */
    private long credit;

    /** What an element takes over from those around it. */
    private record Context(AffineTransform transform, Size view, Style style, int depth) {
        Context then(AffineTransform inner, Size innerView) {
            AffineTransform both = new AffineTransform(transform);
            both.concatenate(inner);
            return new Context(both, innerView, style, depth);
        }
    }

    private DrawnSvg(SvgElement root, Limits limits) {
        painted = new Outlines(limits);
        unpainted = new Outlines(limits);
        page = SvgShapes.viewBox(root).map(DrawnSvg::sizeOf).or(() -> statedSize(root));
        index(root);
    }

    static Drawn read(String xml, Limits limits) {
        SvgElement root = SvgElement.parse(xml);
        DrawnSvg svg = new DrawnSvg(root, limits);
        AffineTransform toCorner = SvgShapes.viewBox(root)
                .map(box -> AffineTransform.getTranslateInstance(-box.getX(), -box.getY()))
                .orElseGet(AffineTransform::new);
        svg.drawChildren(
                root, new Context(toCorner, svg.page.orElse(DEFAULT_VIEW), svg.styles.of(root, Style.INITIAL), 0));
        return svg.painted
                .flatten(svg.page)
                .or(() -> svg.unpainted.flatten(svg.page))
                .orElseThrow(() -> Drawings.problem(
                        "the SVG shows no path or shape; draw one, or turn its text into paths and trace its images"));
    }

    private static Size sizeOf(Rectangle2D box) {
        return new Size(box.getWidth(), box.getHeight());
    }

    private static Optional<Size> statedSize(SvgElement root) {
        Size size = new Size(root.length("width", 0, 0), root.length("height", 0, 0));
        return Optional.of(size)
                .filter(given ->
                        given.width() > 0 && given.height() > 0 && Double.isFinite(given.width() + given.height()));
    }

    private void index(SvgElement element) {
        credit++;
        byId.putIfAbsent("#" + element.get("id"), element);
        if (element.name().equals("style")) {
            styles.add(element.text());
        }
        element.children().forEach(this::index);
    }

    private void drawChildren(SvgElement element, Context context) {
        element.children().forEach(child -> draw(child, child, context));
    }

    /** {@code user} is the use that calls for the element, or the element itself. */
    private void draw(SvgElement element, SvgElement user, Context outer) {
        if (outer.depth() > SvgElement.MAX_DEPTH) {
            throw element.problem("is used within itself, or nested too deeply; unlink the clones");
        }
        if (--credit < -MAX_COPIES) {
            throw new InputException(
                    Code.TOO_LARGE, "the SVG's clones stand for more than " + MAX_COPIES + " elements; use fewer");
        }
        Style style = styles.of(element, outer.style());
        if (style.hidesAll()) {
            return;
        }
        if (style.hasTransform()) {
            throw element.problem("is moved by a transform in CSS; write that as a transform attribute");
        }
        Context context = new Context(outer.transform(), outer.view(), style, outer.depth() + 1)
                .then(SvgShapes.transform(element), outer.view());
        switch (element.name()) {
            case "g", "a" -> drawChildren(element, context);
            case "switch" ->
                element.children().stream()
                        .filter(DrawnSvg::isChoice)
                        .findFirst()
                        .ifPresent(child -> draw(child, child, context));
            case "use" -> drawUse(element, context);
            case "svg" -> drawViewport(element, user, context);
            case "symbol" -> {
                if (user.name().equals("use")) {
                    drawViewport(element, user, context);
                }
            }
            default ->
                SvgShapes.outline(element, context.view()).ifPresent(outline -> drawShape(element, outline, context));
        }
    }

    /** Illustrator offers its private data first, and the drawing second. */
    private static boolean isChoice(SvgElement element) {
        return element.get("requiredExtensions").isEmpty()
                && !element.name().matches("foreignObject|title|desc|metadata|.*:.*");
    }

    private void drawUse(SvgElement use, Context context) {
        if (!use.get("href").startsWith("#") && !use.get("href").isEmpty()) {
            throw use.wrong("href", "other files are never opened, so paste that part in");
        }
        SvgElement target = use.get("href").length() > 1 ? byId.get(use.get("href")) : null;
        if (target != null) {
            draw(target, use, context.then(offset(use, context.view()), context.view()));
        }
    }

    private void drawViewport(SvgElement element, SvgElement user, Context context) {
        Size view = context.view();
        Size port = new Size(
                user.length("width", view.width(), element.length("width", view.width(), view.width())),
                user.length("height", view.height(), element.length("height", view.height(), view.height())));
        if (port.width() > 0 && port.height() > 0) {
            Context placed = context.then(offset(element, view), port);
            drawChildren(
                    element,
                    SvgShapes.viewBox(element)
                            .map(box -> placed.then(SvgShapes.fit(element, box, port), sizeOf(box)))
                            .orElse(placed));
        }
    }

    private static AffineTransform offset(SvgElement element, Size view) {
        return AffineTransform.getTranslateInstance(
                element.length("x", view.width(), 0), element.length("y", view.height(), 0));
    }

    private void drawShape(SvgElement element, Shape outline, Context context) {
        Shape placed = new Path2D.Double(outline, context.transform());
        if (context.style().isVisible() && !(context.style().isFilled() && fillsPage(element, placed))) {
            (context.style().isPainted() ? painted : unpainted).add(placed, element);
        }
    }

    private boolean fillsPage(SvgElement element, Shape placed) {
        if (!element.name().equals("rect")) {
            return false;
        }
        return (element.get("width").equals("100%") && element.get("height").equals("100%"))
                || page.filter(size -> placed.contains(
                                SLACK * size.width(),
                                SLACK * size.height(),
                                (1 - 2 * SLACK) * size.width(),
                                (1 - 2 * SLACK) * size.height()))
                        .isPresent();
    }
}
