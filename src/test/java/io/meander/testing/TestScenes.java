package io.meander.testing;

import io.meander.density.GreyImage;
import io.meander.format.image.PnmCodec;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Synthetic pictures. */
public final class TestScenes {
    private TestScenes() {}

    /** {@code grey} is given each pixel's centre, as shares of the width and the height. */
    public static GreyImage of(int width, int height, DoubleBinaryOperator grey) {
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) grey.applyAsDouble((i % width + 0.5) / width, (i / width + 0.5) / height);
        }
        return GreyImage.of(width, height, values);
    }

    public static GreyImage flat(int width, int height, double grey) {
        return of(width, height, (x, y) -> grey);
    }

    /** A soft dark spot on a gradient, which drifts to the right as {@code time} counts frames. */
    public static GreyImage spot(int width, int height, int time) {
        return of(width, height, (x, y) -> {
            double distance = Math.hypot(x - 0.3 - 0.002 * time, y - 0.45) / 0.2;
            return (0.6 + 0.25 * y) * (1 - 0.85 * Math.exp(-distance * distance));
        });
    }

    /** Dark on the right and pale on the left: a cut away from {@link #spot}. */
    public static GreyImage ramp(int width, int height) {
        return of(width, height, (x, y) -> 0.95 - 0.9 * x * x);
    }

    /** A black disc on pure white. */
    public static GreyImage disc(int width, int height, double centreX) {
        return of(width, height, (x, y) -> Math.hypot(x - centreX, y - 0.5) < 0.25 ? 0 : 1);
    }

    /** Two black pixels on white, near opposite corners. */
    public static GreyImage twoFarDots(int width, int height) {
        float[] values = new float[width * height];
        Arrays.fill(values, 1);
        values[height / 10 * width + width / 10] = 0;
        values[9 * height / 10 * width + 9 * width / 10] = 0;
        return GreyImage.of(width, height, values);
    }

    /** Black discs on {@code paper}, 240 by 180 pixels. Each is its centre's x and y and its radius, in pixels. */
    public static GreyImage discs(double paper, double[]... discs) {
        return of(
                240,
                180,
                (x, y) -> Arrays.stream(discs)
                                .anyMatch(disc -> Math.hypot(240 * x - disc[0], 180 * y - disc[1]) < disc[2])
                        ? 0
                        : paper);
    }

    /** As an 8-bit sensor would see {@code image}, with Gaussian noise of that many {@code levels}. */
    public static GreyImage noisy(GreyImage image, double levels, Random random) {
        return of(image.width(), image.height(), (x, y) -> {
            double grey = image.at((int) (image.width() * x), (int) (image.height() * y));
            return Math.max(0, Math.min(255, Math.round(255 * grey + levels * random.nextGaussian()))) / 255.0;
        });
    }

    /** {@link #spot} as a small PGM file. */
    public static byte[] frame(int time) {
        return PnmCodec.writePgm(spot(160, 120, time));
    }
}
