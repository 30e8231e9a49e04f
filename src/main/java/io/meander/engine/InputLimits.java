package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;

/**
 * The largest input that is accepted.
 *
 * @param pixels in an image or a domain
 * @param points in a spec
 * @param sources of one job's grids, each of which has a layer
 * @param cells in all those layers together
 */
public record InputLimits(long pixels, int points, int sources, int cells) {
    public static final InputLimits NONE = new InputLimits(Long.MAX_VALUE, Integer.MAX_VALUE);

    /** The length that a side may have under any limit. A longer strip takes hundreds of megabytes, however thin. */
    private static final long MAX_SIDE = 4_000_000;

    /** Under a very high limit on pixels, a side may be longer: that limit divided by this. */
    private static final long PIXELS_PER_SIDE = 64;

    /** Without limits on layers. */
    public InputLimits(long pixels, int points) {
        this(pixels, points, Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    public void checkPixels(long width, long height) {
        checkPixels("the image", width, height);
    }

    /**
     * Throws an {@link InputException} if the size is past the limit. {@code what} is the subject of the message.
     */
    public void checkPixels(String what, long width, long height) {
        if (width * height > pixels) {
            throw new InputException(
                    Code.TOO_LARGE,
                    what + " has " + width + " x " + height + " pixels, and the limit is " + pixels
                            + "; scale it down, or raise " + UserSetting.MAX_PIXELS);
        }
        long maxSide = Math.max(MAX_SIDE, pixels / PIXELS_PER_SIDE);
        if (Math.max(width, height) > maxSide) {
            throw new InputException(
                    Code.TOO_LARGE,
                    what + " has " + width + " x " + height + " pixels, and the limit for one side is " + maxSide
                            + "; scale it down, or raise " + UserSetting.MAX_PIXELS + " to "
                            + PIXELS_PER_SIDE * Math.max(width, height));
        }
    }

    public void checkPoints(long count) {
        if (count > points) {
            throw new InputException(
                    Code.TOO_LARGE,
                    "points is " + count + ", and the limit is " + points + "; use fewer, or raise "
                            + UserSetting.MAX_POINTS);
        }
    }
}
