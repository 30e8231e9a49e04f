package io.meander.transport;

import io.meander.density.Density;
import java.util.Random;
import java.util.stream.DoubleStream;

/** A measured power diagram, and the same cells found the slow way: by clipping polygons with half-planes. */
final class ReferenceDiagram {
    final RowPrefixSums sums = new RowPrefixSums();
    final RegularTriangulation triangulation = new RegularTriangulation();
    final LaguerreCells cells = new LaguerreCells(sums);

    private final Density density;
    private final Sites sites;

    ReferenceDiagram(Density density, Sites sites) {
        this.density = density;
        this.sites = sites;
        sums.load(density);
        triangulation.triangulate(sites, Math.max(density.width(), density.height()));
        cells.measure(triangulation.mesh, sites);
    }

    static Density noise(int width, int height, Random random) {
        float[] mass = new float[width * height];
        for (int i = 0; i < mass.length; i++) {
            mass[i] = 0.1f + random.nextFloat();
        }
        return Density.of(width, height, mass);
    }

    /** Uniform sites, with potentials of up to {@code spread}. */
    static Sites scatter(int count, Density density, double spread, Random random) {
        return new Sites(
                random.doubles(count, 0, density.width()).toArray(),
                random.doubles(count, 0, density.height()).toArray(),
                random.doubles(count).map(share -> share * spread).toArray());
    }

    /** A cell's mass, and its moments in x and y. Of sites that are wholly equal, each gets the whole cell. */
    double[] bruteForce(int i) {
        double[] cell = {0, 0, density.width(), 0, density.width(), density.height(), 0, density.height()};
        for (int j = 0; j < sites.count(); j++) {
            cell = clip(cell, 2 * (sites.x[j] - sites.x[i]), 2 * (sites.y[j] - sites.y[i]), lift(j) - lift(i));
        }
        double[] integrals = new double[3];
        for (int row = 0; row < density.height(); row++) {
            double[] band = clip(clip(cell, 0, -1, -row), 0, 1, row + 1);
            for (int column = 0; column < density.width() && band.length > 0; column++) {
                double share = density.at(column, row) / density.total();
                double rho = (1 - RowPrefixSums.DENSITY_FLOOR) * share * sums.total() + RowPrefixSums.DENSITY_FLOOR;
                addPolygon(clip(clip(band, -1, 0, -column), 1, 0, column + 1), rho, integrals);
            }
        }
        return integrals;
    }

    private double lift(int i) {
        return sites.x[i] * sites.x[i] + sites.y[i] * sites.y[i] - sites.potential[i];
    }

    /** The part of a convex polygon in which a x + b y is at most c. */
    private static double[] clip(double[] polygon, double a, double b, double c) {
        var kept = DoubleStream.builder();
        for (int k = 0; k < polygon.length; k += 2) {
            int next = (k + 2) % polygon.length;
            double here = a * polygon[k] + b * polygon[k + 1] - c;
            double there = a * polygon[next] + b * polygon[next + 1] - c;
            if (here <= 0) {
                kept.add(polygon[k]).add(polygon[k + 1]);
            }
            if (here <= 0 != there <= 0) {
                double t = here / (here - there);
                kept.add(polygon[k] + t * (polygon[next] - polygon[k]));
                kept.add(polygon[k + 1] + t * (polygon[next + 1] - polygon[k + 1]));
            }
        }
        return kept.build().toArray();
    }

    private static void addPolygon(double[] polygon, double rho, double[] integrals) {
        for (int k = 0; k < polygon.length; k += 2) {
            int next = (k + 2) % polygon.length;
            double cross = rho * (polygon[k] * polygon[next + 1] - polygon[next] * polygon[k + 1]);
            integrals[0] += cross / 2;
            integrals[1] += cross * (polygon[k] + polygon[next]) / 6;
            integrals[2] += cross * (polygon[k + 1] + polygon[next + 1]) / 6;
        }
    }
}
