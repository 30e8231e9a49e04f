package io.meander.engine;

import io.meander.density.Density;

/** The columns and rows of a picture, a domain or a grid. */
public record RasterSize(int width, int height) {
    static RasterSize of(Density grid) {
        return new RasterSize(grid.width(), grid.height());
    }

    long cells() {
        return (long) width * height;
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }
}
