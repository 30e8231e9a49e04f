package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.UserSetting;
import io.meander.density.Density;
import io.meander.density.SensorLayers;
import io.meander.text.Wording;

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

    /** Throws an {@link InputException} if the size is past the limit. {@code what} is the subject of the message. */
    public void checkPixels(String what, long width, long height) {
        String size = what + " has " + width + " x " + height + " pixels, and the limit ";
        String advice = "; scale it down, or raise " + UserSetting.MAX_PIXELS;
        if (width * height > pixels) {
            throw tooLarge(size + "is " + pixels + advice);
        }
        long side = Math.max(width, height);
        long maxSide = Math.max(MAX_SIDE, pixels / PIXELS_PER_SIDE);
        if (side > maxSide) {
            throw tooLarge(size + "for one side is " + maxSide + advice + " to " + PIXELS_PER_SIDE * side);
        }
    }

    public void checkPoints(long count) {
        if (count > points) {
            throw tooLarge("points is " + count + ", and the limit is " + points + "; use fewer, or raise "
                    + UserSetting.MAX_POINTS);
        }
    }

    /** Throws an {@link InputException} unless {@code source} may add or replace its layer with one of this size. */
    void checkLayer(SensorLayers layers, String source, RasterSize size) {
        Density old = layers.bySource().get(source);
        if (old == null && layers.bySource().size() >= sources) {
            throw tooLarge("the source " + Wording.quote(source) + " is one more than the limit of " + sources
                    + "; use the name of an earlier one, or raise " + UserSetting.MAX_SOURCES);
        }
        long replaced = old == null ? 0 : RasterSize.of(old).cells();
        long total = layers.cells() + size.cells() - replaced;
        if (total > cells) {
            throw tooLarge("with a layer of " + size + " the stream's layers have " + total
                    + " cells, and the limit is " + cells + "; use coarser grids, or raise " + UserSetting.MAX_CELLS);
        }
    }

    private static InputException tooLarge(String problem) {
        return new InputException(Code.TOO_LARGE, problem);
    }
}
