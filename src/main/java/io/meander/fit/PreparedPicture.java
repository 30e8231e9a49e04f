package io.meander.fit;

import io.meander.density.Picture;
import org.jspecify.annotations.Nullable;

/**
 * A picture with its density computed in advance, so that this can overlap the fit of the picture before. The density
 * {@code motion} depends on earlier pictures, and is left to the fit. Internal.
 */
public final class PreparedPicture {
    private final Picture picture;
    private final @Nullable InputDensity input;

    public PreparedPicture(Spec spec, Picture picture) {
        this.picture = picture;
        input = spec.density() == Spec.Attraction.MOTION ? null : InputDensity.of(spec, picture, null);
    }

    /** As {@link Fitter#update(Picture)}. The fitter must have the spec that the picture was prepared with. */
    public Trajectory fitWith(Fitter fitter) {
        return input == null ? fitter.update(picture) : fitter.update(input, picture);
    }
}
