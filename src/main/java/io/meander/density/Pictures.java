package io.meander.density;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** Pictures for the readers, which hand their arrays over so that none is copied. Internal. */
public final class Pictures {
    private Pictures() {}

    /** {@code image} after {@code turn}: a {@link GreyImage} if it is grey, and otherwise a {@link ColorImage}. */
    public static Picture of(BufferedImage image, Turn turn) {
        int width = turn.width(image.getWidth(), image.getHeight());
        int height = turn.height(image.getWidth(), image.getHeight());
        return Pixels.isGrey(image)
                ? new GreyImage(
                        width, height, turn.apply(Pixels.storedGrey(image), image.getWidth(), image.getHeight()))
                : new ColorImage(width, height, Pixels.argb(image, turn), null);
    }

    /** Colours as 0xAARRGGBB, with {@code tones} if their own are too coarse. */
    public static Picture ofColors(int width, int height, int[] argb, @Nullable GreyImage tones) {
        return new ColorImage(width, height, argb, tones);
    }

    /** Mass as it stands, which must be finite and not negative. The sizes are those before {@code turn}. */
    public static Picture ofMass(int width, int height, float[] mass, Turn turn) {
        return new MassImage(turn.width(width, height), turn.height(width, height), turn.apply(mass, width, height));
    }
}
