package io.meander.fit;

import io.meander.fit.model.Domain;

/**
 * The most memory that a fit takes, known before it begins. The figures are the peaks of the live heap on photos and
 * silhouettes, rounded up. Internal.
 */
public final class FitMemoryEstimate {
    private static final long BYTES_PER_DOT = 800;
    private static final long BYTES_PER_POINT = 1450;
    private static final long BYTES_PER_PIXEL = 33;

    /** With edges, motion, a blur or a tone curve, each of which makes a copy. */
    private static final long BYTES_PER_FILTERED_PIXEL = 50;

    /**
     * For each column and each row: the margins of the tables of sums, and the buffers that hold one row for a decoder or
     * a filter. That is nothing in a photo, and most of what a thin strip takes.
     */
    private static final long BYTES_PER_LINE = 72;

    /** For each column and each row of a refined grid: the weights of the interpolation. */
    private static final long BYTES_PER_REFINED_LINE = 24;

    private FitMemoryEstimate() {}

    /** In bytes, with the picture and the trajectory. */
    public static long ofFit(Spec spec, int width, int height) {
        long points = switch (spec.shape()) {
            case DOTS -> BYTES_PER_DOT * spec.points();
            case DASHES -> 2 * BYTES_PER_POINT * spec.points();
            case CURVE -> BYTES_PER_POINT * spec.points();
        };
        int zoom = SpecResolver.zoom(spec, new Domain(width, height, spec.points()))
                .factor();
        long weights = zoom == 1 ? 0 : BYTES_PER_REFINED_LINE * zoom * ((long) width + height);
        return points + weights + ofPreparedPicture(spec, zoom * width, zoom * height);
    }

    /** No more than this goes to a {@link PreparedPicture}. */
    public static long ofPreparedPicture(Spec spec, int width, int height) {
        boolean isPlain = (spec.density() == Spec.Attraction.DARK || spec.density() == Spec.Attraction.LIGHT)
                && spec.blur() == 0
                && spec.gamma() == 1
                && spec.contrast() == 1;
        return (isPlain ? BYTES_PER_PIXEL : BYTES_PER_FILTERED_PIXEL) * width * height
                + BYTES_PER_LINE * ((long) width + height);
    }
}
