package io.meander.density;

/** One of the eight EXIF orientations: columns and rows are mirrored first, and then transposed. */
public record ImageOrientation(boolean mirrorsColumns, boolean mirrorsRows, boolean transposes) {
    public static final ImageOrientation NONE = new ImageOrientation(false, false, false);

    /** The width after reorientation. */
    int width(int width, int height) {
        return transposes ? height : width;
    }

    int height(int width, int height) {
        return transposes ? width : height;
    }

    /** The row-major index that a pixel has after reorientation. */
    int index(int column, int row, int width, int height) {
        int u = mirrorsColumns ? width - 1 - column : column;
        int v = mirrorsRows ? height - 1 - row : row;
        return transposes ? u * height + v : v * width + u;
    }

    /** The reoriented grid, which for {@link #NONE} is {@code values} itself. */
    float[] apply(float[] values, int width, int height) {
        if (equals(NONE)) {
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
