package io.meander.density;

/** The energy of a picture's gradient, as mass. Internal. */
public final class Edges {
    /** The least blur, as a share of the picture's side. Less draws the grain of a large photo; more loses eyes and text. */
    private static final double SCALE = 1.0 / 500;

    /** An edge with this many times the mean energy has half a tone. Higher leaves only the hardest; lower adds texture. */
    private static final double HALF_TONE = 3;

    /** Gentler slopes, in grey levels over the side of the picture, are rounding errors. */
    private static final double FLAT = 0.05;

    private Edges() {}

    /** After a blur of at least {@code sigma} pixels. A raster of measurements is mass as it stands. */
    public static Density of(Picture picture, double sigma) {
        Density grey = picture.lightness();
        if (picture instanceof MassImage) {
            return Tones.blur(grey, sigma);
        }
        int width = grey.width();
        int height = grey.height();
        double side = Math.sqrt((double) width * height);
        float[] energy = energy(Tones.blur(grey, Math.max(sigma, SCALE * side)).values(), width, height);
        double sum = 0;
        for (float value : energy) {
            sum += value;
        }
        float half = (float) (HALF_TONE * sum / energy.length);
        float flat = (float) (FLAT * FLAT / side / side);
        for (int i = 0; i < energy.length; i++) {
            energy[i] = energy[i] > flat ? energy[i] / (energy[i] + half) : 0;
        }
        return new Density(width, height, energy, 1);
    }

    /** By central differences, with the border's pixels repeated. */
    private static float[] energy(float[] grey, int width, int height) {
        float[] energy = new float[grey.length];
        for (int row = 0; row < height; row++) {
            int here = row * width;
            int above = Math.max(0, row - 1) * width;
            int below = Math.min(height - 1, row + 1) * width;
            for (int column = 0; column < width; column++) {
                float across = grey[here + Math.min(width - 1, column + 1)] - grey[here + Math.max(0, column - 1)];
                float down = grey[below + column] - grey[above + column];
                energy[here + column] = (across * across + down * down) / 4;
            }
        }
        return energy;
    }
}
