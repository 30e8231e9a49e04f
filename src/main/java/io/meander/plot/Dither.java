package io.meander.plot;

/**
 * Picks a pen for each of a row of neighbouring colours. What one pen misses is carried on to the next pick, so that
 * a colour between two pens is mixed from both.
 */
final class Dither {
    /** The share of the error that is carried on. Less draws flat patches; more smears a colour that no pen has. */
    private static final double CARRIED = 0.85;

    private final int[] palette;
    private final int shortestRun;
    private final double[] error = new double[Ink.CHANNELS];
    private int pen;
    private int run;

    /** A pen, once picked, is kept for {@code shortestRun} colours. */
    Dither(int[] palette, int shortestRun) {
        this.palette = palette;
        this.shortestRun = shortestRun;
        run = shortestRun;
    }

    /** An index into the palette. */
    int next(int color) {
        for (int channel = 0; channel < Ink.CHANNELS; channel++) {
            error[channel] = CARRIED * error[channel] + Ink.level(color, channel);
        }
        if (run >= shortestRun) {
            for (int other = 0; other < palette.length; other++) {
                if (miss(other) < miss(pen)) {
                    pen = other;
                    run = 0;
                }
            }
        }
        run++;
        for (int channel = 0; channel < Ink.CHANNELS; channel++) {
            error[channel] -= Ink.level(palette[pen], channel);
        }
        return pen;
    }

    private double miss(int candidate) {
        double sum = 0;
        for (int channel = 0; channel < Ink.CHANNELS; channel++) {
            double difference = error[channel] - Ink.level(palette[candidate], channel);
            sum += difference * difference;
        }
        return sum;
    }
}
