package io.meander.plot;

/**
 * Where a picture lies, centred, on a page whose origin is its top left corner. {@code scale} is the size of a pixel.
 * Lengths are millimetres if it {@code isPaper}; if not, the page is the picture and they are its pixels.
 */
public record PageLayout(double width, double height, double left, double top, double scale, boolean isPaper) {
    static PageLayout ofPixels(int width, int height) {
        return new PageLayout(width, height, 0, 0, 1, false);
    }

    /** Rounds to thousandths, which is finer than any machine or screen resolves. */
    public static double round(double length) {
        return Math.round(length * 1000) / 1000.0;
    }

    /** Converts x from the picture to the page. On paper it is rounded; in pixels it is unchanged. */
    public double x(double pixels) {
        return isPaper ? clampX(left + scale * pixels) : pixels;
    }

    public double y(double pixels) {
        return isPaper ? clampY(top + scale * pixels) : pixels;
    }

    /** The nearest x within the picture, rounded. */
    double clampX(double x) {
        return round(Math.max(left, Math.min(width - left, x)));
    }

    double clampY(double y) {
        return round(Math.max(top, Math.min(height - top, y)));
    }
}
