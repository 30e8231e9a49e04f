package io.meander.map;

import java.awt.Shape;

/**
 * A shape in one colour, in the map's pixels. Nobody changes it.
 *
 * @param width of a line with round ends and joins, or 0 to fill the shape by the even-odd rule
 * @param text what the shape spells, or nothing
 */
public record Mark(Shape shape, int color, double opacity, double width, String text) {
    static Mark fill(Shape shape, int color) {
        return new Mark(shape, color, 1, 0, "");
    }

    static Mark line(Shape shape, int color, double width) {
        return new Mark(shape, color, 1, width, "");
    }

    Mark faded(double share) {
        return new Mark(shape, color, share * opacity, width, text);
    }

    /** A pale rim, which sets the mark off from whatever is under it. */
    Mark halo() {
        return line(shape, Palette.PAPER, width + 4).faded(0.9);
    }
}
