package io.meander.density;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Makes pictures for the image decoders. Unlike the public factories, it takes over arrays without copying them. */
public final class PictureFactory {
    private PictureFactory() {}

    /** The reoriented image: a {@link GreyImage} if it is grey, and otherwise a {@link ColorImage}. */
    public static Picture of(BufferedImage image, ImageOrientation orientation) {
        int width = orientation.width(image.getWidth(), image.getHeight());
        int height = orientation.height(image.getWidth(), image.getHeight());
        return PixelReader.isGrey(image)
                ? new GreyImage(
                        width,
                        height,
                        orientation.apply(PixelReader.storedGrey(image), image.getWidth(), image.getHeight()))
                : new ColorImage(width, height, PixelReader.argb(image, orientation), null);
    }

    /** From pixels as 0xAARRGGBB. {@code tones} gives the exact grey levels of a source with more than 8 bits. */
    public static Picture ofColors(int width, int height, int[] argb, @Nullable GreyImage tones) {
        return new ColorImage(width, height, argb, tones);
    }

    /** A raster of finite, non-negative measurements. The sizes are those before reorientation. */
    public static Picture ofMass(int width, int height, float[] mass, ImageOrientation orientation) {
        return new MassImage(
                orientation.width(width, height),
                orientation.height(width, height),
                orientation.apply(mass, width, height));
    }
}
