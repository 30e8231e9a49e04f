package io.meander.patrol.map;

import java.awt.Shape;

/**
 * A shape in one colour, in the map's pixels, which must not be modified. It is stroked with round ends and joins, or
 * filled by the even-odd rule if {@code width} is 0. {@code text} is what the shape spells, or empty.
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
