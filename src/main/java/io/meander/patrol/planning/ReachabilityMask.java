package io.meander.patrol.planning;

import io.meander.density.Heatmap;
import io.meander.patrol.airspace.Airspace;
import org.locationtech.jts.geom.Coordinate;

/** The pixels of a grid that the vehicle can fly to and back from, by the shortest path round the zones. */
final class ReachabilityMask {
    /** The weight of a pixel that a border crosses and whose centre is not free. A narrow strip may have no others. */
    private static final double BORDER_PIXEL_SHARE = 0.2;

    final RasterGrid grid;
    final double bandwidth;

    /** The weight of each pixel: 1, {@link #BORDER_PIXEL_SHARE} or 0. */
    final double[] shares;

    /** For each pixel, the share of a kernel centred on it that is within reach. */
    final double[] kernelShares;

    private final Airspace airspace;

    /** The last point tested. The bounds on its path length from home mostly decide the next without a search. */
    private Coordinate last;

    private double minPathLength;
    private double maxPathLength;

    ReachabilityMask(Airspace airspace, RasterGrid grid, double bandwidth) {
        this.airspace = airspace;
        this.grid = grid;
        this.bandwidth = bandwidth;
        last = airspace.home;
        shares = new double[grid.count()];
        Heatmap kernel = new Heatmap(grid.columns(), grid.rows());
        double halfDiagonal = grid.side() / Math.sqrt(2);
        for (int pixel = 0; pixel < shares.length; pixel++) {
            Coordinate centre = grid.centre(pixel);
            boolean isFree = airspace.free.covers(centre);
            if ((isFree || airspace.free.borderDistance(centre, halfDiagonal) < halfDiagonal) && isInRange(centre)) {
                shares[pixel] = isFree ? 1 : BORDER_PIXEL_SHARE;
                kernel.add(grid.x(centre), grid.y(centre), shares[pixel]);
            }
        }
        kernelShares = kernel.blur(bandwidth / grid.side());
    }

    boolean includes(Coordinate place) {
        return grid.extent().covers(place) && shares[grid.pixel(place)] > 0 && airspace.free.covers(place);
    }

    private boolean isInRange(Coordinate centre) {
        double range = airspace.patrol.range();
        if (centre.distance(airspace.home) > range) {
            return false;
        }
        Coordinate place = airspace.pathFinder.nearestInCore(centre);
        double step = airspace.pathFinder.pathLength(last, place);
        minPathLength -= step;
        maxPathLength += step;
        last = place;
        if (minPathLength <= range && maxPathLength > range) {
            maxPathLength = airspace.pathFinder.pathLength(airspace.home, place);
            minPathLength = maxPathLength;
        }
        return maxPathLength <= range;
    }
}
