package io.meander.patrol.planning;

import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import org.locationtech.jts.geom.Coordinate;

/**
 * The density that a route should follow, on a grid in metres. It adds up to 1, or to 0 if neither the demand nor the
 * prior gives any mass. {@code unreachable} is the share of the demand that it leaves out.
 */
record DemandRaster(RasterGrid grid, Density density, double unreachable) {
    /** The square metres that the mass would fill at its typical level. */
    double effectiveArea() {
        return grid.side() * grid.side() / DensityStatistics.massWeightedMean(density);
    }

    /** The share of all mass per square metre. */
    double densityAt(Coordinate place) {
        int pixel = grid.pixel(place);
        return density.at(pixel % grid.columns(), pixel / grid.columns()) / (grid.side() * grid.side());
    }
}
