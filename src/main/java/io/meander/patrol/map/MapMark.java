package io.meander.patrol.map;

import java.awt.Shape;

/**
 * A filled or stroked shape in one colour, in the map's pixels. The shape must not be modified.
 *
 * @param width of a line with round ends and joins, or 0 to fill the shape by the even-odd rule
 * @param text the text that the shape draws, or empty
 */
public record MapMark(Shape shape, int color, double opacity, double width, String text) {
    static MapMark fill(Shape shape, int color) {
        return new MapMark(shape, color, 1, 0, "");
    }

    static MapMark line(Shape shape, int color, double width) {
        return new MapMark(shape, color, 1, width, "");
    }

    MapMark faded(double share) {
        return new MapMark(shape, color, share * opacity, width, text);
    }

    /** A pale outline to draw under the mark, which sets it off from the background. */
    MapMark halo() {
        return line(shape, MapPalette.PAPER, width + 4).faded(0.9);
    }
}
