package io.meander.density;

import io.meander.InputException;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.nio.ByteBuffer;

/**
 * A picture as grey levels from 0 (black) to 1 (white). Grey is (R + G + B) / 3 of the sRGB values, with transparency
 * laid on white. Immutable.
 */
public final class GreyImage implements Picture {
    private static final float[] LEVELS = new float[256];

    static {
        for (int level = 0; level < LEVELS.length; level++) {
            LEVELS[level] = level / 255f;
        }
    }

    private final int width;
    private final int height;
    private final float[] grey;

    private GreyImage(int width, int height, float[] grey) {
        this.width = width;
        this.height = height;
        this.grey = grey;
    }

    /**
     * An image from a copy of {@code grey}, row by row from the top.
     *
     * @throws InputException if the sizes disagree, or a value is not from 0 to 1
     */
    public static GreyImage of(int width, int height, float[] grey) {
        return new GreyImage(width, height, Density.checkedCopy(width, height, grey, 1));
    }

    /**
     * An image from the remaining bytes of {@code levels}, row by row from the top, with 0 for black and 255 for white.
     *
     * @throws InputException if the sizes disagree
     */
    public static GreyImage of(int width, int height, ByteBuffer levels) {
        Density.checkSize(width, height, levels.remaining());
        float[] grey = new float[width * height];
        byte[] row = new byte[width];
        for (int at = 0; at < grey.length; at += width) {
            levels.get(levels.position() + at, row);
            for (int column = 0; column < width; column++) {
                grey[at + column] = LEVELS[row[column] & 255];
            }
        }
        return new GreyImage(width, height, grey);
    }

    /** The grey levels of {@code image}, whatever its colour model. */
    public static GreyImage of(BufferedImage image) {
        boolean isGrey = image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY;
        return new GreyImage(image.getWidth(), image.getHeight(), isGrey ? storedGrey(image) : meanOfColours(image));
    }

    /** Reads the raster itself, because {@code getRGB} takes grey samples for linear light and brightens them. */
    private static float[] storedGrey(BufferedImage image) {
        int width = image.getWidth();
        ColorModel model = image.getColorModel();
        Raster raster = image.getRaster();
        float[] grey = new float[width * image.getHeight()];
        float[] components = new float[model.getNumComponents()];
        Object pixel = null;
        for (int i = 0; i < grey.length; i++) {
            pixel = raster.getDataElements(i % width, i / width, pixel);
            model.getNormalizedComponents(pixel, components, 0);
            grey[i] = onWhite(components[0], model.hasAlpha() ? components[1] : 1);
        }
        return grey;
    }

    private static float[] meanOfColours(BufferedImage image) {
        int width = image.getWidth();
        float[] grey = new float[width * image.getHeight()];
        int[] argb = new int[width];
        for (int row = 0; row < image.getHeight(); row++) {
            image.getRGB(0, row, width, 1, argb, 0, width);
            for (int column = 0; column < width; column++) {
                int pixel = argb[column];
                int sum = (pixel >> 16 & 255) + (pixel >> 8 & 255) + (pixel & 255);
                grey[row * width + column] = onWhite(sum / 765f, (pixel >>> 24) / 255f);
            }
        }
        return grey;
    }

    private static float onWhite(float grey, float opacity) {
        return opacity == 1 ? grey : 1 - opacity * (1 - grey);
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    /** The grey level of one pixel. */
    public float at(int column, int row) {
        return grey[row * width + column];
    }

    @Override
    public int rgb(int column, int row) {
        return 0x010101 * Math.round(255 * at(column, row));
    }

    @Override
    public Density darkness() {
        float[] mass = new float[grey.length];
        for (int i = 0; i < mass.length; i++) {
            mass[i] = 1 - grey[i];
        }
        return new Density(width, height, mass, 1);
    }

    @Override
    public Density lightness() {
        return new Density(width, height, grey, 1);
    }
}
