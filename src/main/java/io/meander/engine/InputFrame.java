package io.meander.engine;

import io.meander.InputException;
import io.meander.density.Picture;
import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;

/**
 * A frame that may not have been decoded yet. A state keeps its last frame, and as an image file that is far smaller
 * than as pixels. Each method throws an {@link InputException} if the image is damaged or past the limits.
 */
public interface InputFrame {
    /** The size of the upright picture, found without decoding it. */
    RasterSize size(InputLimits limits);

    Picture decode(InputLimits limits);

    /** Does the part of a fit that needs no state, and can therefore run while the frame before is being fitted. */
    default PreparedPicture prepare(Spec spec, InputLimits limits) {
        return new PreparedPicture(spec, decode(limits));
    }
}
