package io.meander.fit;

import io.meander.fit.model.Domain;

/**
 * An upper estimate of the heap that a fit needs, known before it begins. The constants are peaks of the live heap,
 * measured on photos and silhouettes and rounded up. Internal.
 */
public final class FitMemoryEstimate {
    private static final long BYTES_PER_DOT = 800;
    private static final long BYTES_PER_POINT = 1450;
    private static final long BYTES_PER_PIXEL = 33;

    /** Per pixel with edges, motion, a blur or a tone curve, each of which copies the density. */
    private static final long BYTES_PER_FILTERED_PIXEL = 50;

    /**
     * Per column and per row: the margins of the prefix sum tables, and the row buffers of decoders and filters. This
     * is negligible for a photo, but dominates for a thin strip.
     */
    private static final long BYTES_PER_LINE = 72;

    /** Per column and per row of an upsampled grid: the interpolation weights. */
    private static final long BYTES_PER_REFINED_LINE = 24;

    private FitMemoryEstimate() {}

    /** The bytes of a whole fit, including the picture and the trajectory. */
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

    /** The most bytes that a {@link PreparedPicture} takes. */
    public static long ofPreparedPicture(Spec spec, int width, int height) {
        boolean isPlain = (spec.density() == Spec.Attraction.DARK || spec.density() == Spec.Attraction.LIGHT)
                && spec.blur() == 0
                && spec.gamma() == 1
                && spec.contrast() == 1;
        return (isPlain ? BYTES_PER_PIXEL : BYTES_PER_FILTERED_PIXEL) * width * height
                + BYTES_PER_LINE * ((long) width + height);
    }
}
