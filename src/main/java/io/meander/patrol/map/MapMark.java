package io.meander.patrol.map;

import java.awt.Shape;

/**
 * A shape in one colour, in the map's pixels. Nobody changes it.
 *
 * @param width of a line with round ends and joins, or 0 to fill the shape by the even-odd rule
 * @param text what the shape spells, or nothing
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

    /** A pale rim, which sets the mark off from whatever is under it. */
    MapMark halo() {
        return line(shape, MapPalette.PAPER, width + 4).faded(0.9);
    }
}
