package io.meander.fit.shape;

import io.meander.transport.Sites;

/** Rounding to multiples of 1 / {@code scale}, a power of ten, so that published coordinates are short decimals. */
record CoordinateRounding(double scale) {
    /** Rounds to a thousandth of a pixel, or finer if that is more than a thousandth of {@code length}. */
    static CoordinateRounding finerThan(double length) {
        double scale = 1000;
        while (scale * length < 1000) {
            scale *= 10;
        }
        return new CoordinateRounding(scale);
    }

    /** The farthest that rounding moves a point: √½ / {@code scale}, plus a margin for floating-point errors. */
    double maxError() {
        return 0.75 / scale;
    }

    Sites apply(Sites points) {
        Sites rounded = new Sites(points.count());
        for (int i = 0; i < points.count(); i++) {
            rounded.x[i] = Math.round(points.x[i] * scale) / scale;
            rounded.y[i] = Math.round(points.y[i] * scale) / scale;
        }
        return rounded;
    }
}
