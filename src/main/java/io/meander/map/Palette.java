package io.meander.map;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The colours of a map, as 0xRRGGBB. A sortie's colour depends on its number alone. */
public final class Palette {
    public static final int ZONE = 0xD7263D;
    public static final int OUTLINE = 0x4A5560;

    /** The first sorties' colours. They are dark enough to show on the heat, and unlike the zones' red. */
    private static final int[] FIRST = {0x1660D0, 0x0B8A4B, 0xA526B8, 0x20242C, 0x00A3BF, 0x8A4B14};

    /** Levels of each channel among which later colours are chosen. */
    private static final int LEVELS = 8;

    /** After this many, no one could tell a new colour from the others, and they repeat. */
    private static final int DISTINCT = 64;

    /** Of 255. A paler line is lost on the heat. */
    private static final double PALEST = 165;

    private static final int[] SORTIES = spread();

    private Palette() {}

    /** The colours of the first {@code count} sorties. */
    public static int[] of(int count) {
        return IntStream.range(0, count).map(k -> SORTIES[k % DISTINCT]).toArray();
    }

    /** Each colour is the farthest from all before it. */
    private static int[] spread() {
        int[] candidates = IntStream.range(0, LEVELS * LEVELS * LEVELS)
                .map(k -> level(k / LEVELS / LEVELS) << 16 | level(k / LEVELS % LEVELS) << 8 | level(k % LEVELS))
                .filter(color -> 0.3 * red(color) + 0.59 * green(color) + 0.11 * blue(color) <= PALEST)
                .toArray();
        double[] nearest = Arrays.stream(candidates)
                .mapToDouble(color -> difference(color, ZONE))
                .toArray();
        int[] colors = Arrays.copyOf(FIRST, DISTINCT);
        for (int k = 1; k < DISTINCT; k++) {
            int farthest = 0;
            for (int c = 0; c < candidates.length; c++) {
                nearest[c] = Math.min(nearest[c], difference(candidates[c], colors[k - 1]));
                farthest = nearest[c] > nearest[farthest] ? c : farthest;
            }
            colors[k] = k < FIRST.length ? FIRST[k] : candidates[farthest];
        }
        return colors;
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
