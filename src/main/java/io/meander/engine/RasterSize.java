package io.meander.engine;

import io.meander.density.Density;
import io.meander.format.image.ImageDecoder;

/** The columns and rows of a domain or a grid. */
public record RasterSize(int width, int height) {
    static RasterSize of(Density grid) {
        return new RasterSize(grid.width(), grid.height());
    }

    /** Of an image, upright, by its header. Throws an {@link io.meander.InputException} if that is bad. */
    public static RasterSize of(byte[] frame, InputLimits limits) {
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
