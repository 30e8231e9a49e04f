package io.meander.fit;

import io.meander.density.Density;
import io.meander.density.Refinement;
import io.meander.transport.Sites;

/**
 * Serves a spec's {@code interpolation}. The solver knows only constant pixels, so it works on a grid that is finer by
 * {@code factor}, a power of two, and in that grid's units.
 */
record Zoom(Spec.Interpolation interpolation, int factor) {
    /** The pixels per h to refine to. With fewer the points show the grid; more only cost time. */
    private static final double RESOLUTION = 4;

    /** No grid is refined beyond this many pixels, which take about half a gigabyte. */
    private static final long MOST_PIXELS = 1 << 24;

    static Zoom of(Spec.Interpolation interpolation, Domain domain) {
        int factor = 1;
        while (interpolation != Spec.Interpolation.NEAREST
                && (factor == 1 || factor * domain.spacing() < RESOLUTION)
                && 4L * factor * factor * domain.width() * domain.height() <= MOST_PIXELS) {
            factor *= 2;
        }
        return new Zoom(interpolation, factor);
    }

    Density in(Density density) {
        if (factor == 1 || density.total() == 0) {
            return density;
        }
        return interpolation == Spec.Interpolation.BILINEAR
                ? Refinement.bilinear(density, factor)
                : Refinement.bicubic(density, factor);
    }

    /** Sites in the units of the coarse grid. Not a copy if those are the same. */
    Sites out(Sites sites) {
        return factor == 1 ? sites : sites.scaled(1.0 / factor);
    }
}
