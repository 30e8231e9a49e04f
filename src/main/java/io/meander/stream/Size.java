package io.meander.stream;

import io.meander.density.Density;

/** The columns and rows of a domain or a grid. */
record Size(int width, int height) {
    static Size of(Density grid) {
        return new Size(grid.width(), grid.height());
    }

    long cells() {
        return (long) width * height;
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }
}
