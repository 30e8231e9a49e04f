package io.meander.density;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Pictures for the readers, which hand their arrays over so that none is copied. Internal. */
public final class PictureFactory {
    private PictureFactory() {}

    /** {@code image} after {@code orientation}: a {@link GreyImage} if it is grey, and otherwise a {@link ColorImage}. */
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

    /** Colours as 0xAARRGGBB, with {@code tones} if their own are too coarse. */
    public static Picture ofColors(int width, int height, int[] argb, @Nullable GreyImage tones) {
        return new ColorImage(width, height, argb, tones);
    }

    /** Mass as it stands, which must be finite and not negative. The sizes are those before {@code orientation}. */
    public static Picture ofMass(int width, int height, float[] mass, ImageOrientation orientation) {
        return new MassImage(
                orientation.width(width, height),
                orientation.height(width, height),
                orientation.apply(mass, width, height));
    }
}
