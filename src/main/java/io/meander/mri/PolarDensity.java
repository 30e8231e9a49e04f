package io.meander.mri;

import io.meander.density.Density;
import java.util.Arrays;

/** Cumulative sums and quantiles of a k-space density by direction and radius (in cells). Angles turn from x to y. */
final class PolarDensity {
    /** The number of directions. With fewer, a narrow ridge of mass is missed; more resolve what no shot can follow. */
    private static final int RAYS = 256;

    /** Mass is added everywhere, as this share of the mean, so that empty rings and directions have quantiles too. */
    private static final double FLOOR = 1e-6;

    /** The cumulative mass up to each whole radius, for each ray. {@link #rings} holds the sum over all rays. */
    private final double[][] rays;

    private final double[] rings;

    /** The mass of all rays before each. */
    private final double[] sectors = new double[RAYS + 1];

    /** {@code density} is square, and its rows are along x. */
    PolarDensity(Density density, double outermost) {
        int side = density.width();
        double floor = FLOOR * density.total() / (side * side);
        rings = new double[(int) outermost + 1];
        rays = new double[RAYS][rings.length];
        for (int ray = 0; ray < RAYS; ray++) {
            double cos = StrictMath.cos(2 * Math.PI * (ray + 0.5) / RAYS);
            double sin = StrictMath.sin(2 * Math.PI * (ray + 0.5) / RAYS);
            for (int ring = 1; ring < rings.length; ring++) {
                double radius = ring - 0.5;
                double x = side / 2.0 + radius * cos;
                double y = side / 2.0 + radius * sin;
                boolean isInside = Math.min(x, y) >= 0 && Math.max(x, y) < side;
                double mass = isInside ? radius * (floor + density.at((int) y, (int) x)) : 0;
                rays[ray][ring] = rays[ray][ring - 1] + mass;
                rings[ring] += rays[ray][ring];
            }
            sectors[ray + 1] = sectors[ray] + rays[ray][rings.length - 1];
        }
    }

    /** The radius within which a {@code share} of the mass lies. */
    double radius(double share) {
        return quantile(rings, share);
    }

    /** The radius within which a {@code share} of the mass in one direction lies. The angle is from 0 to 2π. */
    double radius(double share, double angle) {
        return quantile(rays[Math.min(RAYS - 1, (int) (angle / (2 * Math.PI) * RAYS))], share);
    }

    /** The angle before which a {@code share} of the mass lies. */
    double angle(double share) {
        return quantile(sectors, share) * 2 * Math.PI / RAYS;
    }

    /** The share of the mass in one cell at that radius, on average. */
    double cellShare(double radius) {
        int ring = Math.min(rings.length - 2, (int) radius);
        return (rings[ring + 1] - rings[ring]) / rings[rings.length - 1] / (2 * Math.PI * (ring + 0.5));
    }

    /** The fractional index at which cumulative {@code sums} reach a {@code share}, under 1, of their total. */
    private static double quantile(double[] sums, double share) {
        double wanted = share * sums[sums.length - 1];
        int found = Arrays.binarySearch(sums, wanted);
        int above = -found - 1;
        return found >= 0 ? found : above - (sums[above] - wanted) / (sums[above] - sums[above - 1]);
    }
}
