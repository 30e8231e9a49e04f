package io.meander.patrol.planning;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Square pixels of {@code side} metres, in rows from the north-west corner at ({@code west}, {@code north}). */
record RasterGrid(double west, double north, double side, int columns, int rows) {
    /** Bounds on the pixels along the longer side. Fewer show in the route; more only cost time. */
    private static final int MIN_PIXELS = 128;

    private static final int MAX_PIXELS = 512;

    /** A grid over {@code box} that is fine enough for a kernel of {@code bandwidth}. */
    static RasterGrid over(Envelope box, double bandwidth) {
        double longer = box.maxExtent();
        double side = Math.max(longer / MAX_PIXELS, Math.min(longer / MIN_PIXELS, bandwidth / 2));
        int columns = (int) Math.max(1, Math.ceil(box.getWidth() / side));
        int rows = (int) Math.max(1, Math.ceil(box.getHeight() / side));
        return new RasterGrid(box.getMinX(), box.getMaxY(), side, columns, rows);
    }

    int count() {
        return columns * rows;
    }

    Envelope extent() {
        return new Envelope(west, west + columns * side, north - rows * side, north);
    }

    double x(Coordinate place) {
        return (place.x - west) / side;
    }

    double y(Coordinate place) {
        return (north - place.y) / side;
    }

    Coordinate place(double x, double y) {
        return new Coordinate(west + x * side, north - y * side);
    }

    Coordinate centre(int pixel) {
        int row = pixel / columns;
        return place(pixel % columns + 0.5, row + 0.5);
    }

    /** The index of the nearest pixel. */
    int pixel(Coordinate place) {
        int column = (int) Math.max(0, Math.min(columns - 1, x(place)));
        int row = (int) Math.max(0, Math.min(rows - 1, y(place)));
        return row * columns + column;
    }
}
