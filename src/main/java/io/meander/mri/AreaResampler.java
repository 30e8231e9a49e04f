package io.meander.mri;

import io.meander.density.Density;

/** Resamples a density to another size. Each new pixel is the mean of the area that it covers. */
final class AreaResampler {
    private AreaResampler() {}

    static Density resample(Density source, int width, int height) {
        return transposed(transposed(source, width), height);
    }

    /** Resamples each row to {@code length} pixels, and transposes. */
    private static Density transposed(Density source, int length) {
        float[] values = new float[length * source.height()];
        long old = source.width();
        for (int row = 0; row < source.height(); row++) {
            for (int i = 0; i < length; i++) {
                long from = i * old; // in units where an old pixel is `length` wide, and a new one `old`
                double sum = 0;
                for (long k = from / length; k * length < from + old; k++) {
                    sum += source.at((int) k, row)
                            * (Math.min((k + 1) * length, from + old) - Math.max(k * length, from));
                }
                values[i * source.height() + row] = (float) (sum / old);
            }
        }
        return Density.of(source.height(), length, values);
    }
}
