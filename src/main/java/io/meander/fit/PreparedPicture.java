package io.meander.fit;

import io.meander.density.Picture;
import org.jspecify.annotations.Nullable;

/** A picture, with as much of its fit done as owes nothing to the pictures before it. Internal. */
public final class PreparedPicture {
    private final Picture picture;
    private final @Nullable InputDensity input;

    public PreparedPicture(Spec spec, Picture picture) {
        this.picture = picture;
        input = spec.density() == Spec.Attraction.MOTION ? null : InputDensity.of(spec, picture, null);
    }

    /** As {@link Fitter#update(Picture)}, for a fitter with the same spec. */
    public Trajectory fitWith(Fitter fitter) {
        return input == null ? fitter.update(picture) : fitter.update(input, picture);
    }
}
