package io.meander.patrol.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The colours of a map, as 0xRRGGBB. A sortie's colour depends on its number alone. */
public final class MapPalette {
    public static final int ZONE = 0xD7263D;
    public static final int OUTLINE = 0x4A5560;

    static final int PAPER = 0xFFFFFF;
    static final int INK = 0x1B2129;
    static final int MUTED = 0x5C6773;
    static final int DIVIDER = 0xD9DDE2;

    /** Where the vehicle may not be: outside the airspace, and in a zone or its clearance. */
    static final int OUTSIDE = 0xEAEDF0;

    static final int KEEP_OUT = 0xFBE4E7;

    /** From a low density to a high one. */
    static final List<Integer> HEAT = List.of(0xFFF9E5, 0xFFF1C7, 0xFFE7A8, 0xFFDA8A, 0xFFCA70, 0xFDB65B, 0xF99F4B);

    /** The first sorties' colours. They are dark enough to show on the density, and unlike the zones' red. */
    private static final int[] FIRST_SORTIES = {0x1660D0, 0x0B8A4B, 0xA526B8, 0x20242C, 0x00A3BF, 0x8A4B14};

    /** Levels of each channel among which later colours are chosen. */
    private static final int LEVELS = 8;

    /** After this many, no one could tell a new colour from the others, and they repeat. */
    private static final int DISTINCT_COLORS = 64;

    /** Out of 255. A paler line is lost on the density. */
    private static final double MAX_LUMA = 150;

    /** The highest channel less the lowest. A more saturated colour draws the eye from the first sorties. */
    private static final int MAX_CHROMA = 175;

    private static final int[] SORTIES = pickDistinctColors();

    private MapPalette() {}

    /** The colours of the first {@code count} sorties. */
    public static int[] sortieColors(int count) {
        return IntStream.range(0, count).map(k -> SORTIES[k % DISTINCT_COLORS]).toArray();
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
