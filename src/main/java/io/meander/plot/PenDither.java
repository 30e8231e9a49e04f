package io.meander.plot;

/** Picks a pen for each colour of a sequence, by error diffusion, so that a colour between two pens is mixed. */
final class PenDither {
    /** The share of the error that is carried on. Less draws flat patches; more smears a colour that no pen has. */
    private static final double ERROR_CARRY = 0.85;

    private final int[] palette;
    private final int minRun;
    private final double[] error = new double[InkModel.CHANNELS];
    private int pen;
    private int run;

    /** A pen, once picked, is kept for {@code minRun} colours. */
    PenDither(int[] palette, int minRun) {
        this.palette = palette;
        this.minRun = minRun;
        run = minRun;
    }

    /** The index in the palette of the pen for the next colour. */
    int next(int color) {
        for (int channel = 0; channel < InkModel.CHANNELS; channel++) {
            error[channel] = ERROR_CARRY * error[channel] + InkModel.level(color, channel);
        }
        if (run >= minRun) {
            for (int other = 0; other < palette.length; other++) {
                if (squaredError(other) < squaredError(pen)) {
                    pen = other;
                    run = 0;
                }
            }
        }
        run++;
        for (int channel = 0; channel < InkModel.CHANNELS; channel++) {
            error[channel] -= InkModel.level(palette[pen], channel);
        }
        return pen;
    }

    private double squaredError(int candidate) {
        double sum = 0;
        for (int channel = 0; channel < InkModel.CHANNELS; channel++) {
            double difference = error[channel] - InkModel.level(palette[candidate], channel);
            sum += difference * difference;
        }
        return sum;
    }
}
