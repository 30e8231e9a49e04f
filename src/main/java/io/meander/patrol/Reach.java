package io.meander.patrol;

import io.meander.density.Heatmap;
import org.locationtech.jts.geom.Coordinate;

/** The pixels of a grid that the vehicle can get to and back from, by the shortest way round the zones. */
final class Reach {
    /** What a pixel counts whose centre is not free, but that a border crosses. A narrow strip may have no others. */
    private static final double PARTLY = 0.2;

    final Grid grid;
    final double bandwidth;

    /** For each pixel: 1, {@link #PARTLY} or 0. */
    final double[] shares;

    /** How much of a kernel around each pixel is in reach. */
    final double[] kept;

    private final Airspace airspace;

    /** The last place that was asked for, and bounds on its way from home, which mostly answer for the next one. */
    private Coordinate last;

    private double atLeast;
    private double atMost;

    Reach(Airspace airspace, Grid grid, double bandwidth) {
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
            if ((isFree || airspace.free.room(centre, centre, halfDiagonal) < halfDiagonal) && isInRange(centre)) {
                shares[pixel] = isFree ? 1 : PARTLY;
                kernel.add(grid.x(centre), grid.y(centre), shares[pixel]);
            }
        }
        kept = kernel.spread(bandwidth / grid.side());
    }

    boolean includes(Coordinate place) {
        return grid.extent().covers(place) && shares[grid.pixel(place)] > 0 && airspace.free.covers(place);
    }

    private boolean isInRange(Coordinate centre) {
        if (centre.distance(airspace.home) > airspace.range) {
            return false;
        }
        Coordinate place = airspace.roads.inward(centre);
        double step = airspace.roads.distance(last, place);
        atLeast -= step;
        atMost += step;
        last = place;
        if (atLeast <= airspace.range && atMost > airspace.range) {
            atMost = airspace.roads.distance(airspace.home, place);
            atLeast = atMost;
        }
        return atMost <= airspace.range;
    }
}
