package io.meander.video;

import io.meander.engine.InputLimits;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What is wanted of a video.
 *
 * @param width of a box that the frames are to fit, in their own proportions
 * @param height likewise
 * @param rate at which frames are dropped or repeated. Without it, each comes once
 */
public record DecodeSettings(
        InputLimits limits, OptionalInt width, OptionalInt height, Optional<FrameRate> rate, boolean withAudio) {
    /** Scaling to an even size leaves pixels that are off square by less than 2%, which is not worth another blur. */
    private static final String SQUARE_PIXELS =
            "w='if(gt(sar,1.02),2*round(iw*sar/2),iw)':h='if(lt(sar,0.98),2*round(ih/sar/2),ih)'";

    /** The quick conversion is off by up to three levels, which would lay a haze of mass on white. */
    private static final String EXACT_CONVERSION = "flags=bicubic+accurate_rnd+full_chroma_int";

    /** In ffmpeg's language. It turns the frames upright before these, and to the size of the first after them. */
    public String filters() {
        String size = width.isEmpty() && height.isEmpty()
                ? SQUARE_PIXELS
                : "w='max(1,round(min(W,H*dar)))':h='max(1,round(min(H,W/dar)))'"
                        .replace("W", Integer.toString(width.orElse(Integer.MAX_VALUE)))
                        .replace("H", Integer.toString(height.orElse(Integer.MAX_VALUE)));
        return rate.map(given -> "fps=" + given + ",").orElse("") + "showinfo=checksum=0,scale=" + size + ":"
                + EXACT_CONVERSION + ",format=bgra";
    }
}
