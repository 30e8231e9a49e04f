package io.meander.stream;

import io.meander.density.Density;
import io.meander.format.ImageDecoder;
import io.meander.format.InputLimits;

/** The columns and rows of a domain or a grid. */
record RasterSize(int width, int height) {
    static RasterSize of(Density grid) {
        return new RasterSize(grid.width(), grid.height());
    }

    /** Of an image, upright, by its header. Throws an {@link io.meander.InputException} if that is bad. */
    static RasterSize of(byte[] frame, InputLimits limits) {
        ImageDecoder.ImageSize extent = ImageDecoder.readSize(frame, limits);
        return new RasterSize(extent.width(), extent.height());
    }

    long cells() {
        return (long) width * height;
    }

    @Override
    public String toString() {
        return width + " x " + height;
    }
}
