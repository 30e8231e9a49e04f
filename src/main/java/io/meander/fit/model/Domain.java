package io.meander.fit.model;

import io.meander.transport.Sites;
import java.util.SplittableRandom;

/** The rectangle [0, width] × [0, height], and the number of points that share it. */
public record Domain(int width, int height, int points) {
    /** The typical distance between points: the h of the documentation, and the unit of the solver's lengths. */
    public double spacing() {
        return Math.sqrt((double) width * height / points);
    }

    public Domain zoomed(int factor) {
        return new Domain(factor * width, factor * height, points);
    }

    public double clampX(double x) {
        return Math.max(0, Math.min(width, x));
    }

    public double clampY(double y) {
        return Math.max(0, Math.min(height, y));
    }

    /** Brings sites that an unfinished projection has left far outside to where a diagram can still take them. */
    public void clampToMargin(Sites sites) {
        double margin = 0.5 * Math.max(width, height);
        for (int i = 0; i < sites.count(); i++) {
            sites.x[i] = Math.max(-margin, Math.min(width + margin, sites.x[i]));
            sites.y[i] = Math.max(-margin, Math.min(height + margin, sites.y[i]));
        }
    }

    /** Moves site i to a random place in the domain, at most {@code reach} times the spacing away along each axis. */
    public void jitter(Sites sites, int i, double reach, SplittableRandom random) {
        double most = reach * spacing();
        double x = clampX(sites.x[i]);
        double y = clampY(sites.y[i]);
        sites.x[i] = random.nextDouble(clampX(x - most), clampX(x + most));
        sites.y[i] = random.nextDouble(clampY(y - most), clampY(y + most));
    }
}
