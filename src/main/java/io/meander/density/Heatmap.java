package io.meander.density;

/** A kernel density estimate: point masses are added to a grid of unit pixels, and then blurred by a Gaussian. */
public final class Heatmap {
    private final int width;
    private final int height;
    private final double[] mass;

    public Heatmap(int width, int height) {
        this.width = width;
        this.height = height;
        mass = new double[Math.multiplyExact(width, height)];
    }

    /** The events that lie within the grid, its border included. The others are left out. */
    static Heatmap of(EventHistogram events, int width, int height) {
        Heatmap map = new Heatmap(width, height);
        for (EventHistogram.EventBin bin : events.bins()) {
            if (bin.x() >= 0 && bin.x() <= width && bin.y() >= 0 && bin.y() <= height) {
                map.add(bin.x(), bin.y(), bin.mass());
            }
        }
        return map;
    }

    /** Shares {@code amount} among the four pixels around (x, y). A place outside the grid counts as on its border. */
    public void add(double x, double y, double amount) {
        double u = Math.max(0, Math.min(width - 1, x - 0.5));
        double v = Math.max(0, Math.min(height - 1, y - 0.5));
        int left = (int) u;
        int top = (int) v;
        int right = Math.min(left + 1, width - 1);
        int bottom = Math.min(top + 1, height - 1);
        mass[top * width + left] += amount * (1 - (u - left)) * (1 - (v - top));
        mass[top * width + right] += amount * (u - left) * (1 - (v - top));
        mass[bottom * width + left] += amount * (1 - (u - left)) * (v - top);
        mass[bottom * width + right] += amount * (u - left) * (v - top);
    }

    /** The mass of each pixel, row by row, under a kernel of {@code sigma} pixels. Borders reflect, so none is lost. */
    public double[] blur(double sigma) {
        return GaussianBlur.blur(mass, width, height, sigma);
    }
}
