package io.meander.fit;

import io.meander.density.BackgroundModel;
import io.meander.density.ColorImage;
import io.meander.density.Density;
import io.meander.density.EdgeDetector;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.density.ToneFilters;
import org.jspecify.annotations.Nullable;

/**
 * The density that a spec derives from one input: the tones that attract the shape, after blur, contrast and gamma.
 * Internal.
 *
 * @param scene the input before edges, contrast or gamma have amplified its noise, for detecting changes
 * @param background what the density {@code motion} has learnt, this input included
 * @param noMassMessage the error to report if {@code density} has no mass: its cause and a remedy
 */
public record InputDensity(
        Density density, Density scene, @Nullable BackgroundModel background, String noMassMessage) {
    private static final String NOTHING_TO_DRAW = ", so there is nothing to draw; ";
    private static final String NO_POSITIVE_VALUE = "no value is above zero" + NOTHING_TO_DRAW + "use other data";
    private static final String NO_TONE_LEFT =
            "contrast and gamma leave no tone" + NOTHING_TO_DRAW + "bring them nearer to 1";

    static InputDensity of(Spec spec, Density density) {
        return blurred(spec, density, null, NO_POSITIVE_VALUE);
    }

    /** The density of a picture. {@code before} is the background that was learnt from earlier pictures, if any. */
    public static InputDensity of(Spec spec, Picture picture, @Nullable BackgroundModel before) {
        if (!(picture instanceof GreyImage || picture instanceof ColorImage)) {
            return of(spec, picture.darkness());
        }
        String message = noMassMessage(spec.density());
        return switch (spec.density()) {
            case DARK, LIGHT -> blurred(spec, spec.density().of(picture), null, message);
            case EDGES -> toned(spec, EdgeDetector.detect(picture, spec.blur()), picture.lightness(), null, message);
            case MOTION -> {
                var seen = (before == null ? BackgroundModel.UNKNOWN : before).subtract(picture);
                yield blurred(spec, seen.motion(), seen.background(), message);
            }
        };
    }

    private static String noMassMessage(Spec.Attraction attraction) {
        return switch (attraction) {
            case DARK -> "the picture is all white" + NOTHING_TO_DRAW + "use another, or density light";
            case LIGHT -> "the picture is all black" + NOTHING_TO_DRAW + "use another, or density dark";
            case EDGES -> "the picture has no edges" + NOTHING_TO_DRAW + "use another, or density dark";
            case MOTION -> "nothing moves" + NOTHING_TO_DRAW + "use a video, or density dark";
        };
    }

    private static InputDensity blurred(Spec spec, Density scene, @Nullable BackgroundModel learnt, String message) {
        return toned(spec, ToneFilters.blur(scene, spec.blur()), scene, learnt, message);
    }

    private static InputDensity toned(
            Spec spec, Density plain, Density scene, @Nullable BackgroundModel learnt, String message) {
        Density density = ToneFilters.adjustContrastAndGamma(plain, spec.contrast(), spec.gamma());
        return new InputDensity(density, scene, learnt, plain.total() > 0 ? NO_TONE_LEFT : message);
    }

    /** The density for a first fit. Until there is any motion to see, the shape is spread evenly. */
    Density forColdStart() {
        return density.total() == 0 && background != null
                ? ToneFilters.uniform(density.width(), density.height())
                : density;
    }
}
