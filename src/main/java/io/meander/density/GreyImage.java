package io.meander.density;

import io.meander.InputException;
import java.awt.image.BufferedImage;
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

    /** Takes ownership of {@code grey}. */
    GreyImage(int width, int height, float[] grey) {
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
        float[] grey = PixelReader.isGrey(image)
                ? PixelReader.storedGrey(image)
                : PixelReader.grey(PixelReader.argb(image, ImageOrientation.NONE));
        return new GreyImage(image.getWidth(), image.getHeight(), grey);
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
