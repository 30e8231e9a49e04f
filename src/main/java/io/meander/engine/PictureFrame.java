package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.fit.InputDensity;
import io.meander.fit.Spec;

/** A frame that has been decoded already, and was checked against the limits then. */
public record PictureFrame(Picture picture) implements InputFrame {
    @Override
    public RasterSize size(InputLimits limits) {
        return new RasterSize(picture.width(), picture.height());
    }

    @Override
    public Picture decode(InputLimits limits) {
        return picture;
    }

    /** The density that {@code spec} finds in this frame if it is the first. */
    public Density density(Spec spec) {
        return InputDensity.of(spec, picture, null).density();
    }

    /**
     * For a frame that no other will follow. Throws an {@link InputException} if {@code spec} asks for motion and finds
     * none. A fit would spread the shape evenly, and wait for the next frame.
     */
    public void checkAsStill(Spec spec) {
        if (spec.density() == Spec.Attraction.MOTION) {
            InputDensity input = InputDensity.of(spec, picture, null);
            if (input.density().total() == 0) {
                throw new InputException(Code.NO_MASS, input.noMassMessage());
            }
        }
    }
}
