package io.meander.density;

/** One of the eight ways to lay a grid down again: its columns and rows are mirrored first, and then swapped. */
public record ImageOrientation(boolean mirrorsColumns, boolean mirrorsRows, boolean transposes) {
    public static final ImageOrientation NONE = new ImageOrientation(false, false, false);

    /** The width of a grid once it is turned. */
    int width(int width, int height) {
        return transposes ? height : width;
    }

    int height(int width, int height) {
        return transposes ? width : height;
    }

    /** Where a pixel of the grid as it was lands in the turned one, counted row by row. */
    int index(int column, int row, int width, int height) {
        int u = mirrorsColumns ? width - 1 - column : column;
        int v = mirrorsRows ? height - 1 - row : row;
        return transposes ? u * height + v : v * width + u;
    }

    /** The turned grid, which is {@code values} itself if nothing moves. */
    float[] apply(float[] values, int width, int height) {
        if (!mirrorsColumns && !mirrorsRows && !transposes) {
            return values;
        }
        float[] oriented = new float[values.length];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                oriented[index(column, row, width, height)] = values[row * width + column];
            }
        }
        return oriented;
    }
}
