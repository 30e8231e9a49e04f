package io.meander.format.drawing;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.format.drawing.Drawing.PageSize;
import io.meander.format.drawing.SvgStyles.ComputedStyle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads an SVG's visible outlines in document order, in the root's user units from the corner of its viewBox. */
final class SvgDrawingReader {
    /** The viewport that percentages refer to if the file states no size, as in a browser. */
    private static final PageSize DEFAULT_VIEW = new PageSize(300, 150);

    /** The fraction of the page that a background rectangle may leave uncovered at each edge, through rounding. */
    private static final double BACKGROUND_TOLERANCE = 1e-3;

    /** A few nested {@code <use>} elements can expand to billions of copies. This many take about a second. */
    private static final int MAX_COPIES = 1_000_000;

    private final Map<String, SvgElement> byId = new HashMap<>();
    private final SvgStyles styles = new SvgStyles();
    private final Optional<PageSize> page;
    private final OutlineFlattener painted;

    /** Shapes with neither fill nor stroke. Editors leave them as frames, so they are only a fallback. */
    private final OutlineFlattener unpainted;

    /** The number of elements in the file minus the number visited. It turns negative as {@code <use>} makes copies. */
    private long visitBudget;

    /** What an element inherits from its ancestors. {@code view} is the viewport that percentages refer to. */
    private record InheritedState(AffineTransform transform, PageSize view, ComputedStyle style, int depth) {
        InheritedState transformed(AffineTransform inner, PageSize innerView) {
            AffineTransform both = new AffineTransform(transform);
            both.concatenate(inner);
            return new InheritedState(both, innerView, style, depth);
        }
    }

    private SvgDrawingReader(SvgElement root, InputLimits limits) {
        painted = new OutlineFlattener(limits);
        unpainted = new OutlineFlattener(limits);
        page = SvgShapes.viewBox(root).map(SvgDrawingReader::sizeOf).or(() -> statedSize(root));
        index(root);
    }

    static Drawing read(String xml, InputLimits limits) {
        SvgElement root = SvgElement.parse(xml);
        SvgDrawingReader svg = new SvgDrawingReader(root, limits);
        AffineTransform toCorner = SvgShapes.viewBox(root)
                .map(box -> AffineTransform.getTranslateInstance(-box.getX(), -box.getY()))
                .orElseGet(AffineTransform::new);
        ComputedStyle style = svg.styles.computeStyle(root, ComputedStyle.INITIAL);
        svg.drawChildren(root, new InheritedState(toCorner, svg.page.orElse(DEFAULT_VIEW), style, 0));
        Optional<Drawing> drawing = svg.painted.flatten(svg.page).or(() -> svg.unpainted.flatten(svg.page));
        return drawing.orElseThrow(() -> DrawingReader.error(
                "the SVG shows no path or shape; draw one, or turn its text into paths and trace its images"));
    }

    private static PageSize sizeOf(Rectangle2D box) {
        return new PageSize(box.getWidth(), box.getHeight());
    }

    private static Optional<PageSize> statedSize(SvgElement root) {
        PageSize size = new PageSize(root.length("width", 0, 0), root.length("height", 0, 0));
        boolean isValid = size.width() > 0 && size.height() > 0 && Double.isFinite(size.width() + size.height());
        return isValid ? Optional.of(size) : Optional.empty();
    }

    private void index(SvgElement element) {
        visitBudget++;
        byId.putIfAbsent("#" + element.get("id"), element);
        if (element.name().equals("style")) {
            styles.addSheet(element.text());
        }
        element.children().forEach(this::index);
    }

    private void drawChildren(SvgElement element, InheritedState context) {
        element.children().forEach(child -> draw(child, child, context));
    }

    /** {@code referrer} is the {@code <use>} that refers to the element, or else the element itself. */
    private void draw(SvgElement element, SvgElement referrer, InheritedState outer) {
        if (outer.depth() > SvgElement.MAX_DEPTH) {
            throw element.error("is used within itself, or nested too deeply; unlink the clones");
        }
        if (--visitBudget < -MAX_COPIES) {
            throw new InputException(
                    Code.TOO_LARGE, "the SVG's clones stand for more than " + MAX_COPIES + " elements; use fewer");
        }
        ComputedStyle style = styles.computeStyle(element, outer.style());
        if (style.hidesSubtree()) {
            return;
        }
        if (style.hasTransform()) {
            throw element.error("is moved by a transform in CSS; write that as a transform attribute");
        }
        InheritedState context = new InheritedState(outer.transform(), outer.view(), style, outer.depth() + 1)
                .transformed(SvgShapes.transform(element), outer.view());
        switch (element.name()) {
            case "g", "a" -> drawChildren(element, context);
            case "switch" ->
                element.children().stream()
                        .filter(SvgDrawingReader::isSwitchCandidate)
                        .findFirst()
                        .ifPresent(child -> draw(child, child, context));
            case "use" -> drawUse(element, context);
            case "svg" -> drawViewport(element, referrer, context);
            case "symbol" -> {
                if (referrer.name().equals("use")) {
                    drawViewport(element, referrer, context);
                }
            }
            default ->
                SvgShapes.outline(element, context.view()).ifPresent(outline -> drawShape(element, outline, context));
        }
    }

    /** Whether a {@code <switch>} may choose this child. Illustrator puts its private data before the drawing. */
    private static boolean isSwitchCandidate(SvgElement element) {
        return element.get("requiredExtensions").isEmpty()
                && !element.name().matches("foreignObject|title|desc|metadata|.*:.*");
    }

    private void drawUse(SvgElement use, InheritedState context) {
        if (!use.get("href").startsWith("#") && !use.get("href").isEmpty()) {
            throw use.invalidAttribute("href", "other files are never opened, so paste that part in");
        }
        SvgElement target = use.get("href").length() > 1 ? byId.get(use.get("href")) : null;
        if (target != null) {
            draw(target, use, context.transformed(offset(use, context.view()), context.view()));
        }
    }

    private void drawViewport(SvgElement element, SvgElement referrer, InheritedState context) {
        PageSize view = context.view();
        PageSize viewport = new PageSize(
                referrer.length("width", view.width(), element.length("width", view.width(), view.width())),
                referrer.length("height", view.height(), element.length("height", view.height(), view.height())));
        if (viewport.width() > 0 && viewport.height() > 0) {
            InheritedState placed = context.transformed(offset(element, view), viewport);
            InheritedState inner = SvgShapes.viewBox(element)
                    .map(box -> placed.transformed(SvgShapes.viewBoxTransform(element, box, viewport), sizeOf(box)))
                    .orElse(placed);
            drawChildren(element, inner);
        }
    }

    private static AffineTransform offset(SvgElement element, PageSize view) {
        return AffineTransform.getTranslateInstance(
                element.length("x", view.width(), 0), element.length("y", view.height(), 0));
    }

    private void drawShape(SvgElement element, Shape outline, InheritedState context) {
        Shape placed = new Path2D.Double(outline, context.transform());
        if (context.style().isVisible() && !(context.style().isFilled() && fillsPage(element, placed))) {
            (context.style().isPainted() ? painted : unpainted).add(placed, element);
        }
    }

    private boolean fillsPage(SvgElement element, Shape placed) {
        boolean isFullSize =
                element.get("width").equals("100%") && element.get("height").equals("100%");
        double edge = BACKGROUND_TOLERANCE;
        double inner = 1 - 2 * edge;
        Predicate<PageSize> covers = size ->
                placed.contains(edge * size.width(), edge * size.height(), inner * size.width(), inner * size.height());
        return element.name().equals("rect")
                && (isFullSize || page.filter(covers).isPresent());
    }
}
