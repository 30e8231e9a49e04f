package io.meander.mri;

import io.meander.density.GreyImage;
import java.nio.ByteBuffer;
import java.util.List;

/** The Shepp-Logan phantom, a test image of ten ellipses, at the higher contrast that is usual in MRI. */
public final class SheppLoganPhantom {
    /** Samples along each side of a pixel. With one, the outlines are jagged, as in no real scan. */
    private static final int SUPERSAMPLING = 4;

    private static final List<PhantomEllipse> ELLIPSES = List.of(
            PhantomEllipse.of(1, 0, 0, 0.69, 0.92, 0),
            PhantomEllipse.of(-0.8, 0, -0.0184, 0.6624, 0.874, 0),
            PhantomEllipse.of(-0.2, 0.22, 0, 0.11, 0.31, -18),
            PhantomEllipse.of(-0.2, -0.22, 0, 0.16, 0.41, 18),
            PhantomEllipse.of(0.1, 0, 0.35, 0.21, 0.25, 0),
            PhantomEllipse.of(0.1, 0, 0.1, 0.046, 0.046, 0),
            PhantomEllipse.of(0.1, 0, -0.1, 0.046, 0.046, 0),
            PhantomEllipse.of(0.1, -0.08, -0.605, 0.046, 0.023, 0),
            PhantomEllipse.of(0.1, 0, -0.605, 0.023, 0.023, 0),
            PhantomEllipse.of(0.1, 0.06, -0.605, 0.023, 0.046, 0));

    /** On the square from −1 to 1, with y upwards. Tones add up where ellipses overlap. */
    private record PhantomEllipse(
            double tone, double x, double y, double halfWidth, double halfHeight, double cos, double sin) {
        static PhantomEllipse of(double tone, double x, double y, double halfWidth, double halfHeight, double degrees) {
            double angle = Math.toRadians(degrees);
            return new PhantomEllipse(tone, x, y, halfWidth, halfHeight, StrictMath.cos(angle), StrictMath.sin(angle));
        }

        double toneAt(double atX, double atY) {
            double along = ((atX - x) * cos + (atY - y) * sin) / halfWidth;
            double across = ((atY - y) * cos - (atX - x) * sin) / halfHeight;
            return along * along + across * across <= 1 ? tone : 0;
        }
    }

    private SheppLoganPhantom() {}

    public static GreyImage of(int side) {
        int fine = SUPERSAMPLING * side;
        double[] sums = new double[side * side];
        for (int row = 0; row < fine; row++) {
            for (int column = 0; column < fine; column++) {
                for (PhantomEllipse ellipse : ELLIPSES) {
                    sums[row / SUPERSAMPLING * side + column / SUPERSAMPLING] +=
                            ellipse.toneAt((2.0 * column + 1) / fine - 1, 1 - (2.0 * row + 1) / fine);
                }
            }
        }
        ByteBuffer levels = ByteBuffer.allocate(sums.length);
        for (double sum : sums) {
            levels.put((byte) Math.round(255 * sum / (SUPERSAMPLING * SUPERSAMPLING)));
        }
        return GreyImage.of(side, side, levels.flip());
    }
}
