package io.meander.fit.model;

import io.meander.transport.Sites;
import java.util.SplittableRandom;

/** The rectangle [0, width] × [0, height], and the number of points that share it. */
public record Domain(int width, int height, int points) {
    /** The typical distance between points. It is called h in comments and docs, and is the unit of most constants. */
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

    /** Clamps sites that an unfinished projection has left far outside to a margin that a diagram can handle. */
    public void clampToMargin(Sites sites) {
        double margin = 0.5 * Math.max(width, height);
        for (int i = 0; i < sites.count(); i++) {
            sites.x[i] = Math.max(-margin, Math.min(width + margin, sites.x[i]));
            sites.y[i] = Math.max(-margin, Math.min(height + margin, sites.y[i]));
        }
    }

    /** Moves site i at random within the domain, by at most {@code reach} times the spacing along each axis. */
    public void jitter(Sites sites, int i, double reach, SplittableRandom random) {
        double radius = reach * spacing();
        double x = clampX(sites.x[i]);
        double y = clampY(sites.y[i]);
        sites.x[i] = random.nextDouble(clampX(x - radius), clampX(x + radius));
        sites.y[i] = random.nextDouble(clampY(y - radius), clampY(y + radius));
    }
}
