package io.meander.density;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;

/** Reads the pixels of a {@link BufferedImage}, by whole rows where possible, which is several times faster. */
final class PixelReader {
    /** Rows that are reoriented together. With fewer, a rotation by 90° misses the cache at every pixel. */
    private static final int ROWS_PER_STRIP = 32;

    private PixelReader() {}

    static boolean isGrey(BufferedImage image) {
        return image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    }

    /** A grey image's levels, composited on white. {@code getRGB} would take them as linear and brighten them. */
    static float[] storedGrey(BufferedImage image) {
        int width = image.getWidth();
        ColorModel model = image.getColorModel();
        Raster raster = image.getRaster();
        float[] grey = new float[width * image.getHeight()];
        if (hasPlainSamples(image) && !model.hasAlpha()) {
            float white = (1 << model.getComponentSize(0)) - 1;
            int[] samples = new int[width];
            for (int row = 0; row < image.getHeight(); row++) {
                raster.getPixels(0, row, width, 1, samples);
                for (int column = 0; column < width; column++) {
                    grey[row * width + column] = samples[column] / white;
                }
            }
            return grey;
        }
        float[] components = new float[model.getNumComponents()];
        Object pixel = null;
        for (int i = 0; i < grey.length; i++) {
            pixel = raster.getDataElements(i % width, i / width, pixel);
            model.getNormalizedComponents(pixel, components, 0);
            grey[i] = onWhite(components[0], model.hasAlpha() ? components[1] : 1);
        }
        return grey;
    }

    /** The reoriented pixels of a colour image, as 0xAARRGGBB in sRGB. */
    static int[] argb(BufferedImage image, ImageOrientation orientation) {
        int width = image.getWidth();
        int height = image.getHeight();
        int[] argb = new int[width * height];
        int[] samples = new int[width * image.getRaster().getNumBands()];
        int[] strip = new int[orientation.equals(ImageOrientation.NONE) ? 0 : width * Math.min(ROWS_PER_STRIP, height)];
        for (int top = 0; top < height; top += ROWS_PER_STRIP) {
            int rows = Math.min(ROWS_PER_STRIP, height - top);
            for (int row = 0; row < rows; row++) {
                if (strip.length == 0) {
                    readRow(image, top + row, samples, argb, (top + row) * width);
                } else {
                    readRow(image, top + row, samples, strip, row * width);
                }
            }
            for (int column = 0; strip.length > 0 && column < width; column++) {
                for (int row = 0; row < rows; row++) {
                    argb[orientation.index(column, top + row, width, height)] = strip[row * width + column];
                }
            }
        }
        return argb;
    }

    private static void readRow(BufferedImage image, int row, int[] samples, int[] argb, int start) {
        int width = image.getWidth();
        ColorModel model = image.getColorModel();
        if (!hasPlainSamples(image) || !model.getColorSpace().isCS_sRGB() || !hasEightBits(model)) {
            image.getRGB(0, row, width, 1, argb, start, width);
            return;
        }
        image.getRaster().getPixels(0, row, width, 1, samples);
        int bands = model.getNumComponents();
        for (int column = 0, k = 0; column < width; column++, k += bands) {
            int alpha = bands > 3 ? samples[k + 3] : 255;
            argb[start + column] = alpha << 24 | samples[k] << 16 | samples[k + 1] << 8 | samples[k + 2];
        }
    }

    /** Whether each sample is one component, as an unsigned number that needs only scaling. */
    private static boolean hasPlainSamples(BufferedImage image) {
        ColorModel model = image.getColorModel();
        return model.getClass() == ComponentColorModel.class
                && model.getTransferType() <= DataBuffer.TYPE_USHORT
                && !model.isAlphaPremultiplied();
    }

    private static boolean hasEightBits(ColorModel model) {
        return Arrays.stream(model.getComponentSize()).allMatch(bits -> bits == 8);
    }

    /** The mean of red, green and blue of each pixel, on white. */
    static float[] grey(int[] argb) {
        float[] grey = new float[argb.length];
        for (int i = 0; i < grey.length; i++) {
            int pixel = argb[i];
            int sum = (pixel >> 16 & 255) + (pixel >> 8 & 255) + (pixel & 255);
            grey[i] = onWhite(sum / 765f, pixel >>> 24 == 255 ? 1 : (pixel >>> 24) / 255f);
        }
        return grey;
    }

    static float onWhite(float level, float opacity) {
        return opacity == 1 ? level : 1 - opacity * (1 - level);
    }
}
