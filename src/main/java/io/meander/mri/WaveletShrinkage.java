package io.meander.mri;

import java.util.Arrays;

/**
 * Soft thresholding in an undecimated, periodic linear-spline wavelet frame, which suits a square image of any side and
 * is shift-invariant. Its three filters, applied along both axes, split an image into one smooth band and eight of
 * details. The frame is tight: the adjoint filters reconstruct the image. Not thread-safe.
 */
final class WaveletShrinkage {
    /** The low-pass, first-difference and second-difference filters. */
    private static final double[][] FILTERS = {
        {0.25, 0.5, 0.25}, {-Math.sqrt(0.125), 0, Math.sqrt(0.125)}, {-0.25, 0.5, -0.25}
    };

    /** Each level splits the smooth band of the last. One leaves wide streaks; a third adds only time. */
    private static final int LEVELS = 2;

    /** A level's threshold relative to the finer one's. Higher flattens soft shading; lower leaves wide streaks. */
    private static final double COARSE_THRESHOLD_RATIO = 0.25;

    private final int side;

    /** For each level: the image filtered along rows (strip), then along columns (band), and both as rebuilt. */
    private final double[][][] buffers;

    WaveletShrinkage(int side) {
        this.side = side;
        buffers = new double[LEVELS][4][2 * side * side];
    }

    /** Reduces the magnitude of each detail coefficient of a complex image by {@code threshold}, down to zero. */
    void shrink(double[] image, double threshold) {
        shrink(image, threshold, 0);
    }

    private void shrink(double[] image, double threshold, int level) {
        double[] strip = buffers[level][0];
        double[] band = buffers[level][1];
        double[] newStrip = buffers[level][2];
        double[] newImage = buffers[level][3];
        int across = 2 << level;
        int down = across * side;
        Arrays.fill(newImage, 0);
        for (int a = 0; a < FILTERS.length; a++) {
            filter(image, FILTERS[a], across, 2 * side, 0, strip);
            for (int b = 0; b < FILTERS.length; b++) {
                filter(strip, FILTERS[b], down, image.length, 0, band);
                if (a + b > 0) {
                    softThreshold(band, threshold);
                } else if (level + 1 < LEVELS) {
                    shrink(band, COARSE_THRESHOLD_RATIO * threshold, level + 1);
                }
                filter(band, FILTERS[b], -down, image.length, b == 0 ? 0 : 1, newStrip);
            }
            filter(newStrip, FILTERS[a], -across, 2 * side, 1, newImage);
        }
        System.arraycopy(newImage, 0, image, 0, image.length);
    }

    /**
     * Sets {@code out} to {@code kept} times itself plus the filtered {@code in}. The taps are {@code stride} apart,
     * and wrap round within each run of {@code period} numbers. A negative stride gives the adjoint.
     */
    private static void filter(double[] in, double[] taps, int stride, int period, double kept, double[] out) {
        double behind = taps[stride > 0 ? 0 : 2];
        double here = taps[1];
        double ahead = taps[stride > 0 ? 2 : 0];
        int gap = Math.abs(stride);
        for (int start = 0; start < in.length; start += period) {
            int end = start + period;
            for (int i = start; i < start + gap; i++) {
                out[i] = kept * out[i] + behind * in[i - gap + period] + here * in[i] + ahead * in[i + gap];
            }
            for (int i = start + gap; i < end - gap; i++) {
                out[i] = kept * out[i] + behind * in[i - gap] + here * in[i] + ahead * in[i + gap];
            }
            for (int i = end - gap; i < end; i++) {
                out[i] = kept * out[i] + behind * in[i - gap] + here * in[i] + ahead * in[i + gap - period];
            }
        }
    }

    private static void softThreshold(double[] band, double threshold) {
        for (int i = 0; i < band.length; i += 2) {
            double squared = band[i] * band[i] + band[i + 1] * band[i + 1];
            double share = squared > threshold * threshold ? 1 - threshold / Math.sqrt(squared) : 0;
            band[i] *= share;
            band[i + 1] *= share;
        }
    }
}
