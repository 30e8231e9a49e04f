package io.meander.mri;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.ColorImage;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An image of integer grey levels: the input of a simulated scan, or its reconstruction.
 *
 * @param levels row by row, from 0 to {@code maxLevel}, which is 255 or 65535. They must not be changed
 * @param white the source's value for white: its top level, or the largest value of a raster of measurements
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record SliceImage(int width, int height, int[] levels, int maxLevel, double white) {
    private static final int MAX_8_BIT = 255;
    private static final int MAX_16_BIT = 65535;

    /** Detects 8-bit sources: a mean of three 8-bit channels is a multiple of this, and a 16-bit level seldom is. */
    private static final double THIRD_OF_A_LEVEL = 1.0 / (3 * MAX_8_BIT);

    private static final double LEVEL_TOLERANCE = 1e-3;

    /**
     * The picture's lightness, scaled so that its longer side is {@code matrix}. It has 16 bits if the source has more
     * than 8.
     *
     * @throws InputException if it is black all over
     */
    public static SliceImage of(Picture picture, int matrix) {
        Density light = picture.lightness();
        boolean hasLevels = picture instanceof GreyImage || picture instanceof ColorImage;
        double peak = 0;
        boolean hasBytes = hasLevels;
        for (int row = 0; row < light.height(); row++) {
            for (int column = 0; column < light.width(); column++) {
                double thirds = light.at(column, row) / THIRD_OF_A_LEVEL;
                hasBytes &= Math.abs(thirds - Math.rint(thirds)) < LEVEL_TOLERANCE;
                peak = Math.max(peak, light.at(column, row));
            }
        }
        int maxLevel = hasBytes ? MAX_8_BIT : MAX_16_BIT;
        double unit = (hasLevels ? 1 : peak) / maxLevel;
        double scale = (double) matrix / Math.max(light.width(), light.height());
        int width = (int) Math.max(1, Math.round(scale * light.width()));
        int height = (int) Math.max(1, Math.round(scale * light.height()));
        Density scaled = AreaResampler.resample(light, width, height);
        int[] levels = new int[width * height];
        Arrays.setAll(levels, i -> toLevel(scaled.at(i % width, i / width) / unit, maxLevel));
        SliceImage slice = new SliceImage(width, height, levels, maxLevel, hasLevels ? maxLevel : peak);
        if (slice.peak() == 0) {
            throw new InputException(Code.NO_MASS, "it is black all over, so a scan has no signal; use another image");
        }
        return slice;
    }

    public int level(int column, int row) {
        return levels[row * width + column];
    }

    /** The highest level that occurs. */
    public int peak() {
        return Arrays.stream(levels).max().orElseThrow();
    }

    /** This slice as a complex image, centred in a black square of {@code side} pixels. */
    double[] toComplexSquare(int side) {
        double[] square = new double[2 * side * side];
        for (int i = 0; i < levels.length; i++) {
            square[indexInSquare(side, i)] = levels[i];
        }
        return square;
    }

    /** The magnitude of a complex square, cropped to where {@link #toComplexSquare} puts this slice, on its scale. */
    SliceImage cropMagnitude(double[] square, int side) {
        int[] cropped = IntStream.range(0, levels.length)
                .map(pixel -> indexInSquare(side, pixel))
                .map(at -> toLevel(Math.hypot(square[at], square[at + 1]), maxLevel))
                .toArray();
        return new SliceImage(width, height, cropped, maxLevel, white);
    }

    private static int toLevel(double value, int maxLevel) {
        return (int) Math.min(maxLevel, Math.round(value));
    }

    private int indexInSquare(int side, int pixel) {
        return 2 * ((pixel / width + side / 2 - height / 2) * side + pixel % width + side / 2 - width / 2);
    }
}
