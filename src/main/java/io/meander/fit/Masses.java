package io.meander.fit;

import io.meander.density.Background;
import io.meander.density.ColorImage;
import io.meander.density.Density;
import io.meander.density.Edges;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.density.Tones;
import org.jspecify.annotations.Nullable;

/**
 * The mass that a spec finds in one input: what attracts, blurred and graded. Internal.
 *
 * @param scene the input before edges, contrast or gamma have magnified its noise, in which to look for change
 * @param background what {@code motion} has learnt, this input included
 * @param lack the cause and the cure, should there be no mass
 */
public record Masses(
        Density density, Density scene, @Nullable Background background, String lack) {
    private static final String NOTHING = ", so there is nothing to draw; ";
    private static final String NO_VALUE = "no value is above zero" + NOTHING + "use other data";

    static Masses of(Spec spec, Density density) {
        return blurred(spec, density, null, NO_VALUE);
    }

    /** With the background of the pictures before, if there were any. */
    public static Masses of(Spec spec, Picture picture, @Nullable Background before) {
        if (!(picture instanceof GreyImage || picture instanceof ColorImage)) {
            return of(spec, picture.darkness());
        }
        String lack = lack(spec.density());
        return switch (spec.density()) {
            case DARK, LIGHT -> blurred(spec, spec.density().of(picture), null, lack);
            case EDGES -> graded(spec, Edges.of(picture, spec.blur()), picture.lightness(), null, lack);
            case MOTION -> {
                Background.Sighting seen = (before == null ? Background.UNKNOWN : before).see(picture);
                yield blurred(spec, seen.motion(), seen.background(), lack);
            }
        };
    }

    private static String lack(Spec.Attraction attraction) {
        return switch (attraction) {
            case DARK -> "the picture is all white" + NOTHING + "use another, or density light";
            case LIGHT -> "the picture is all black" + NOTHING + "use another, or density dark";
            case EDGES -> "the picture has no edges" + NOTHING + "use another, or density dark";
            case MOTION -> "nothing moves" + NOTHING + "use a video, or density dark";
        };
    }

    private static Masses blurred(Spec spec, Density scene, @Nullable Background background, String lack) {
        return graded(spec, Tones.blur(scene, spec.blur()), scene, background, lack);
    }

    private static Masses graded(
            Spec spec, Density plain, Density scene, @Nullable Background background, String lack) {
        return new Masses(
                Tones.grade(plain, spec.contrast(), spec.gamma()),
                scene,
                background,
                plain.total() > 0 ? "contrast and gamma leave no tone" + NOTHING + "bring them nearer to 1" : lack);
    }

    /** What a new shape is fitted to. Motion takes a picture or more to show, and till then the shape waits everywhere. */
    Density toStartOn() {
        return density.total() == 0 && background != null ? Tones.even(density.width(), density.height()) : density;
    }

    /** The mass in one picture, without blur or tone curve. */
    static Density unfiltered(Spec.Attraction attraction, Picture image) {
        return switch (attraction) {
            case DARK -> image.darkness();
            case LIGHT -> image.lightness();
            case EDGES -> Edges.of(image, 0);
            case MOTION -> Background.UNKNOWN.see(image).motion();
        };
    }
}
