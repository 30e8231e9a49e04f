package io.meander.density;

/** Turns a picture's edges into a density, from the squared magnitude (energy) of its gradient. */
public final class EdgeDetector {
    /** As a share of the picture's side. Less blur draws the grain of a large photo; more loses eyes and text. */
    private static final double MIN_BLUR = 1.0 / 500;

    /** Energy under this share of the mean is dropped. Lower draws sensor noise; higher drops soft edges. */
    private static final double NOISE_THRESHOLD = 0.125;

    /** This multiple of the mean energy gives about half tone. Higher keeps only hard edges; lower makes all alike. */
    private static final double HALF_TONE_ENERGY = 3;

    /** As a share of the picture's side. Thinner edges slow Newton's method down; wider ones run together. */
    private static final double ENERGY_BLUR = 1.0 / 350;

    /**
     * The minimum tone in a photo, as a share of the mean. Without it the faint textures between edges cost three times
     * the power diagrams and make the shape drift; more hides the edges. Mostly flat graphics get no floor.
     */
    private static final double TONE_FLOOR = 0.25;

    /** Gentler slopes, in grey levels over the side of the picture, are rounding errors. */
    private static final double MIN_SLOPE = 0.05;

    private EdgeDetector() {}

    /** Finds the edges after a blur of at least {@code sigma} pixels. A raster of measurements is only blurred. */
    public static Density detect(Picture picture, double sigma) {
        Density grey = picture.lightness();
        if (picture instanceof MassImage) {
            return ToneFilters.blur(grey, sigma);
        }
        int width = grey.width();
        int height = grey.height();
        double side = Math.sqrt((double) width * height);
        Density smooth = ToneFilters.blur(grey, Math.max(sigma, MIN_BLUR * side));
        float[] energy = gradientEnergy(smooth.mass, width, height);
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
