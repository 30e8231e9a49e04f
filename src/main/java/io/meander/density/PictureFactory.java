package io.meander.density;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Makes pictures for the image decoders. Unlike the public factories, it takes over arrays without copying them. */
public final class PictureFactory {
    private PictureFactory() {}

    /** The reoriented image: a {@link GreyImage} if it is grey, and otherwise a {@link ColorImage}. */
    public static Picture of(BufferedImage image, ImageOrientation orientation) {
        int width = image.getWidth();
        int height = image.getHeight();
        int newWidth = orientation.width(width, height);
        int newHeight = orientation.height(width, height);
        return PixelReader.isGrey(image)
                ? new GreyImage(newWidth, newHeight, orientation.apply(PixelReader.storedGrey(image), width, height))
                : new ColorImage(newWidth, newHeight, PixelReader.argb(image, orientation), null);
    }

    /** From pixels as 0xAARRGGBB. {@code tones} gives the exact grey levels of a source with more than 8 bits. */
    public static Picture ofColors(int width, int height, int[] argb, @Nullable GreyImage tones) {
        return new ColorImage(width, height, argb, tones);
    }

    /** A raster of finite, non-negative measurements. The sizes are those before reorientation. */
    public static Picture ofMass(int width, int height, float[] mass, ImageOrientation orientation) {
        int newWidth = orientation.width(width, height);
        int newHeight = orientation.height(width, height);
        return new MassImage(new Density(newWidth, newHeight, orientation.apply(mass, width, height)));
    }
}
