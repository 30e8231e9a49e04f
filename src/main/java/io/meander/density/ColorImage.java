package io.meander.density;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** A picture with 8-bit colours. Its mass is that of the same picture as a {@link GreyImage}. Immutable. */
public final class ColorImage implements Picture {
    private final int width;
    private final int height;
    private final int[] argb;

    /** The exact grey levels, if the source has more than 8 bits of them. */
    private final @Nullable GreyImage tones;

    /** Takes ownership of {@code argb}. */
    ColorImage(int width, int height, int[] argb, @Nullable GreyImage tones) {
        this.width = width;
        this.height = height;
        this.argb = argb;
        this.tones = tones;
    }

    /** A copy of {@code image}, whatever its colour model. */
    public static ColorImage of(BufferedImage image) {
        int width = image.getWidth();
        if (!PixelReader.isGrey(image)) {
            return new ColorImage(width, image.getHeight(), PixelReader.argb(image, ImageOrientation.NONE), null);
        }
        GreyImage tones = GreyImage.of(image);
        int[] argb = new int[width * image.getHeight()];
        for (int i = 0; i < argb.length; i++) {
            argb[i] = 0xFF000000 | tones.rgb(i % width, i / width);
        }
        return new ColorImage(width, image.getHeight(), argb, tones);
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public int rgb(int column, int row) {
        int pixel = argb[row * width + column];
        int alpha = pixel >>> 24;
        if (alpha == 255) {
            return pixel & 0xFFFFFF;
        }
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= Math.round(255 * PixelReader.onWhite((pixel >> shift & 255) / 255f, alpha / 255f)) << shift;
        }
        return rgb;
    }

    @Override
    public Density darkness() {
        if (tones != null) {
            return tones.darkness();
        }
        float[] mass = PixelReader.grey(argb);
        for (int i = 0; i < mass.length; i++) {
            mass[i] = 1 - mass[i];
        }
        return new Density(width, height, mass, 1);
    }

    @Override
    public Density lightness() {
        return tones != null ? tones.lightness() : new Density(width, height, PixelReader.grey(argb), 1);
    }
}
