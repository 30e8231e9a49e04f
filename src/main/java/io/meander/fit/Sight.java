package io.meander.fit;

import io.meander.density.Picture;
import org.jspecify.annotations.Nullable;

/** A picture, with as much of its fit done as owes nothing to the pictures before it. Internal. */
public final class Sight {
    private final Picture picture;
    private final @Nullable Masses masses;

    public Sight(Spec spec, Picture picture) {
        this.picture = picture;
        masses = spec.density() == Spec.Attraction.MOTION ? null : Masses.of(spec, picture, null);
    }

    /** As {@link Fitter#update(Picture)}, for a fitter with the same spec. */
    public Trajectory fitBy(Fitter fitter) {
        return masses == null ? fitter.update(picture) : fitter.update(masses, picture);
    }
}
