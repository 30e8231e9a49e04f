package io.meander.fit.model;

import io.meander.density.Density;
import io.meander.density.DensityUpsampler;
import io.meander.transport.Sites;

/**
 * Implements a spec's {@code interpolation}. The solver handles only constant pixels, so it works on a grid that is
 * upsampled by {@code factor}, a power of two, and in that grid's units.
 */
public record GridZoom(int factor, boolean isBicubic) {
    public static final GridZoom NONE = new GridZoom(1, false);

    /** Upsample until h is this many pixels. With fewer the grid shows in the points; more only cost time. */
    private static final double PIXELS_PER_SPACING = 4;

    /** No grid is upsampled beyond this many pixels, which take about half a gigabyte. */
    private static final long MAX_PIXELS = 1 << 24;

    public static GridZoom of(Domain domain, boolean isBicubic) {
        int factor = 1;
        while ((factor == 1 || factor * domain.spacing() < PIXELS_PER_SPACING)
                && 4L * factor * factor * domain.width() * domain.height() <= MAX_PIXELS) {
            factor *= 2;
        }
        return new GridZoom(factor, isBicubic);
    }

    public Density zoomIn(Density density) {
        if (factor == 1 || density.total() == 0) {
            return density;
        }
        return isBicubic ? DensityUpsampler.bicubic(density, factor) : DensityUpsampler.bilinear(density, factor);
    }

    /** Converts sites back to the units of the original grid. Returns the same object if the factor is 1. */
    public Sites zoomOut(Sites sites) {
        return factor == 1 ? sites : sites.scaled(1.0 / factor);
    }
}
