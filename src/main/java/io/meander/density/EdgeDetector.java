package io.meander.density;

/** The energy of a picture's gradient, as mass. Internal. */
public final class EdgeDetector {
    /** The least blur, as a share of the picture's side. Less draws the grain of a large photo; more loses eyes and text. */
    private static final double MIN_BLUR = 1.0 / 500;

    /** Under this share of the mean energy is noise. Lower draws a sensor's grain; higher drops soft edges. */
    private static final double NOISE_THRESHOLD = 0.125;

    /** An edge with this many times the mean energy has about half a tone. Higher leaves only the hardest; lower, all alike. */
    private static final double HALF_TONE_ENERGY = 3;

    /** The blur of the energy, as a share of the side. Thinner edges hold up Newton's method; wider ones run together. */
    private static final double ENERGY_BLUR = 1.0 / 350;

    /**
     * The least tone in a photo, as a share of the mean. Without it the faint textures between edges take three times the
     * diagrams, and drag the shape about; more hides the edges. A graphic, which is mostly flat, keeps its clean voids.
     */
    private static final double TONE_FLOOR = 0.25;

    /** Gentler slopes, in grey levels over the side of the picture, are rounding errors. */
    private static final double MIN_SLOPE = 0.05;

    private EdgeDetector() {}

    /** After a blur of at least {@code sigma} pixels. A raster of measurements is mass as it stands. */
    public static Density detect(Picture picture, double sigma) {
        Density grey = picture.lightness();
        if (picture instanceof MassImage) {
            return ToneFilters.blur(grey, sigma);
        }
        int width = grey.width();
        int height = grey.height();
        double side = Math.sqrt((double) width * height);
        float[] energy = gradientEnergy(
                ToneFilters.blur(grey, Math.max(sigma, MIN_BLUR * side)).values(), width, height);
        float flat = (float) (MIN_SLOPE * MIN_SLOPE / side / side);
        double mean = mean(energy);
        float faint = (float) Math.max(flat, NOISE_THRESHOLD * mean);
        float half = (float) (HALF_TONE_ENERGY * mean);
        int sloping = 0;
        for (int i = 0; i < energy.length; i++) {
            sloping += energy[i] > flat ? 1 : 0;
            energy[i] = energy[i] > faint ? (energy[i] - faint) / (energy[i] + half) : 0;
        }
        float[] tones = GaussianBlur.blur(energy, width, height, ENERGY_BLUR * side);
        float floor = 2 * sloping > tones.length ? (float) (TONE_FLOOR * mean(tones)) : 0;
        for (int i = 0; i < tones.length; i++) {
            tones[i] = Math.max(floor, tones[i]);
        }
        return new Density(width, height, tones, 1);
    }

    private static double mean(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** By central differences, with the border's pixels repeated. */
    private static float[] gradientEnergy(float[] grey, int width, int height) {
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
