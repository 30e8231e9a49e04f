package io.meander.patrol.map;

import static io.meander.patrol.map.MapPalette.ZONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Derives the table of the sorties' colours from the first six. */
class MapPaletteTest {
    private static final int[] FIRST_SORTIES =
            IntStream.range(0, 6).map(MapPalette::sortieColor).toArray();

    /** Levels of each channel among which later colours are chosen. */
    private static final int LEVELS = 8;

    /** After this many, no one could tell a new colour from the others, and they repeat. */
    private static final int DISTINCT_COLORS = 64;

    /** Out of 255. A paler line is lost on the density. */
    private static final double MAX_LUMA = 150;

    /** The highest channel less the lowest. A more saturated colour draws the eye from the first sorties. */
    private static final int MAX_CHROMA = 175;

    @Test
    void eachLaterColourIsTheLeastLikeAllBeforeItUntilTheyRepeat() {
        int[] colors = pickDistinctColors();

        assertThat(IntStream.range(0, 2 * DISTINCT_COLORS)
                        .map(MapPalette::sortieColor)
                        .toArray())
                .startsWith(colors)
                .endsWith(colors);
    }

    /** Farthest-point sampling: each colour is the candidate that is least like all before it. */
    private static int[] pickDistinctColors() {
        int[] candidates = IntStream.range(0, LEVELS * LEVELS * LEVELS)
                .map(k -> level(k / LEVELS / LEVELS) << 16 | level(k / LEVELS % LEVELS) << 8 | level(k % LEVELS))
                .filter(color -> 0.3 * red(color) + 0.59 * green(color) + 0.11 * blue(color) <= MAX_LUMA)
                .filter(color -> chroma(color) <= MAX_CHROMA)
                .toArray();
        double[] nearest = new double[candidates.length];
        Arrays.setAll(nearest, c -> difference(candidates[c], ZONE));
        int[] colors = Arrays.copyOf(FIRST_SORTIES, DISTINCT_COLORS);
        for (int k = 1; k < DISTINCT_COLORS; k++) {
            int farthest = 0;
            for (int c = 0; c < candidates.length; c++) {
                nearest[c] = Math.min(nearest[c], difference(candidates[c], colors[k - 1]));
                farthest = nearest[c] > nearest[farthest] ? c : farthest;
            }
            colors[k] = k < FIRST_SORTIES.length ? FIRST_SORTIES[k] : candidates[farthest];
        }
        return colors;
    }

    private static int chroma(int color) {
        return Math.max(red(color), Math.max(green(color), blue(color)))
                - Math.min(red(color), Math.min(green(color), blue(color)));
    }

    private static int level(int step) {
        return 245 * step / (LEVELS - 1);
    }

    /** A squared distance, with the channels weighted roughly as the eye does. */
    private static double difference(int a, int b) {
        double red = red(a) - red(b);
        double green = green(a) - green(b);
        double blue = blue(a) - blue(b);
        return 3 * red * red + 4 * green * green + 2 * blue * blue;
    }

    private static int red(int color) {
        return color >> 16 & 255;
    }

    private static int green(int color) {
        return color >> 8 & 255;
    }

    private static int blue(int color) {
        return color & 255;
    }
}
