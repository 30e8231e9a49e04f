package io.meander.stream;

import io.meander.density.Density;
import io.meander.format.Images;
import io.meander.format.Limits;

/** The columns and rows of a domain or a grid. */
record Size(int width, int height) {
    static Size of(Density grid) {
        return new Size(grid.width(), grid.height());
    }

    /** Of an image, upright, by its header. Throws an {@link io.meander.InputException} if that is bad. */
    static Size of(byte[] frame, Limits limits) {
        Images.Extent extent = Images.check(frame, limits);
        return new Size(extent.width(), extent.height());
    }

    long cells() {
        return (long) width * height;
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }
}
