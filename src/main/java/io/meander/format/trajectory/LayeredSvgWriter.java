package io.meander.format.trajectory;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.format.text.DecimalText;
import io.meander.plot.BezierFitter;
import io.meander.plot.InkModel;
import io.meander.plot.PageLayout;
import io.meander.plot.PenStroke;

/** Builds the SVG of a drawing. Its top-level groups are Inkscape layers, numbered as plotter software expects. */
final class LayeredSvgWriter {
    /** A longer path continues in a new element, because libxml2 rejects an attribute of 10,000,000 characters. */
    private static final int MAX_PATH_CHARS = 4_000_000;

    /**
     * libxml2 also fails once it has buffered 10,000,000 characters. It releases its buffer only between elements, when
     * it has used up its last read of 4,000 bytes. A longer blank line at this interval makes it do so.
     */
    private static final int BLANK_LINE_EVERY = 2_000_000;

    private static final String BLANK_LINE = " ".repeat(8192) + "\n";

    private final StringBuilder text = new StringBuilder();
    private final PageLayout page;
    private final double tolerance;
    private int pathStart;
    private int lastBlankLine;
    private boolean isUnsplit;

    /** If {@code tolerance} is above 0, paths are smoothed into Bézier curves. */
    LayeredSvgWriter(PageLayout page, InkModel ink, double tolerance) {
        this.page = page;
        this.tolerance = tolerance;
        String width = DecimalText.format(page.width());
        String height = DecimalText.format(page.height());
        String unit = page.isPaper() ? "mm" : "";
        text.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + unit + "\" height=\"" + height + unit
                + "\" viewBox=\"0 0 " + width + " " + height + "\""
                + " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
        if (page.isPaper()) {
            // A plotter would draw a rectangle, but ignores a style.
            text.append(ink == InkModel.LIGHT ? " style=\"background:black\">\n" : ">\n");
        } else {
            text.append(">\n<rect width=\"" + width + "\" height=\"" + height + "\" fill=\""
                    + colorName(ink.background()) + "\"/>\n");
        }
    }

    private static String colorName(int color) {
        return switch (color) {
            case 0 -> "black";
            case 0xFFFFFF -> "white";
            default -> DecimalText.formatColor(color);
        };
    }

    void beginLines(int layer, int color, double width) {
        String stroke = "stroke=\"" + colorName(color) + "\" stroke-width=\"" + DecimalText.format(width) + "\"";
        beginLayer(layer, "fill=\"none\" " + stroke + " stroke-linecap=\"round\" stroke-linejoin=\"round\"");
    }

    void beginDiscs(int layer, int color) {
        beginLayer(layer, "fill=\"" + colorName(color) + "\"");
    }

    private void beginLayer(int layer, String style) {
        text.append("<g " + style + " id=\"layer" + layer + "\" inkscape:groupmode=\"layer\" inkscape:label=\"" + layer
                + "\">\n");
    }

    void endLayer() {
        text.append("</g>\n");
    }

    void circle(double x, double y, double radius) {
        DecimalText.append(text.append("<circle cx=\""), x);
        DecimalText.append(text.append("\" cy=\""), y);
        DecimalText.append(text.append("\" r=\""), radius).append("\"/>\n");
    }

    /** {@code corners} alternates x and y, in the picture's pixels. */
    void polygon(double[] corners) {
        text.append("<polygon points=\"");
        for (int k = 0; k < corners.length; k += 2) {
            DecimalText.append(text.append(k == 0 ? "" : " "), PageLayout.round(page.x(corners[k])));
            DecimalText.append(text.append(','), PageLayout.round(page.y(corners[k + 1])));
        }
        text.append("\"/>\n");
    }

    /** Draws a stroke in the layer's line width. */
    void path(PenStroke stroke) {
        path(stroke, "<path d=\"");
    }

    void path(PenStroke stroke, double width) {
        path(stroke, "<path stroke-width=\"" + DecimalText.format(width) + "\" d=\"");
    }

    private void path(PenStroke stroke, String opening) {
        beginPath(opening, stroke.x[0], stroke.y[0]);
        isUnsplit = true;
        if (tolerance > 0 && stroke.size() > 2) {
            BezierFitter.fit(stroke, page, tolerance, (x, y) -> {
                splitIfTooLong(opening, x[0], y[0]);
                for (int k = 1; k < x.length; k++) {
                    appendPoint(k == 1 ? 'C' : ' ', x[k], y[k]);
                }
            });
        } else {
            for (int k = 1; k < stroke.size(); k++) {
                splitIfTooLong(opening, stroke.x[k - 1], stroke.y[k - 1]);
                if (k < stroke.size() - 1 || !isUnsplit || !stroke.isClosed()) {
                    appendPoint('L', stroke.x[k], stroke.y[k]);
                }
            }
        }
        text.append(isUnsplit && stroke.isClosed() ? "Z\"/>\n" : "\"/>\n");
    }

    private void beginPath(String opening, double x, double y) {
        if (text.length() - lastBlankLine > BLANK_LINE_EVERY) {
            lastBlankLine = text.append(BLANK_LINE).length();
        }
        pathStart = text.append(opening).length();
        appendPoint('M', x, y);
    }

    private void splitIfTooLong(String opening, double x, double y) {
        if (text.length() - pathStart > MAX_PATH_CHARS) {
            text.append("\"/>\n");
            beginPath(opening, x, y);
            isUnsplit = false;
        }
    }

    private void appendPoint(char before, double x, double y) {
        DecimalText.append(text.append(before), x);
        DecimalText.append(text.append(' '), y);
    }

    byte[] finish() {
        return text.append("</svg>\n").toString().getBytes(UTF_8);
    }
}
