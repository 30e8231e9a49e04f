package io.meander.patrol.planning;

import io.meander.transport.Sites;
import io.meander.transport.TransportSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** Solves optimal transport from a demand raster to sites in metres. */
final class SiteTransport {
    private static final double TOLERANCE = 0.01;

    /** Limits on one solve's power diagrams and their total cells. A few are usual; a new hot spot takes hundreds. */
    private static final int MAX_DIAGRAMS = 800;

    private static final int MAX_CELLS = 1_500_000;

    /** Sites are moved by up to this share of a pixel, since no two may be in one place. */
    private static final double JITTER = 0.05;

    private final TransportSolver transport;
    private final RasterGrid grid;
    private double distance;

    /** Loads the raster into {@code transport}. */
    SiteTransport(TransportSolver transport, DemandRaster raster) {
        this.transport = transport;
        grid = raster.grid();
        transport.load(raster.density());
    }

    /** The barycentres of the {@code planned} sites' cells. The {@code flown} sites take their share of mass too. */
    List<Coordinate> barycentres(List<Coordinate> planned, List<Coordinate> flown) {
        List<Coordinate> all = new ArrayList<>(planned);
        flown.stream().filter(grid.extent()::covers).forEach(all::add);
        if (all.isEmpty()) {
            return all;
        }
        SplittableRandom random = new SplittableRandom(0);
        Sites sites = new Sites(all.size());
        for (int i = 0; i < all.size(); i++) {
            sites.x[i] = clampAndJitter(grid.x(all.get(i)), grid.columns(), random);
            sites.y[i] = clampAndJitter(grid.y(all.get(i)), grid.rows(), random);
        }
        transport.start(sites); // from Voronoi cells, since the sites slide along the route between solves
        transport.balance(TOLERANCE, Math.min(MAX_DIAGRAMS, MAX_CELLS / all.size()));
        distance = transport.distance() * grid.side();
        return IntStream.range(0, planned.size())
                .mapToObj(site -> grid.place(transport.barycentreX(site), transport.barycentreY(site)))
                .toList();
    }

    /** The transport distance in the last diagram, in metres. */
    double distance() {
        return distance;
    }

    private static double clampAndJitter(double pixels, int size, SplittableRandom random) {
        return Math.max(JITTER, Math.min(size - JITTER, pixels)) + JITTER * random.nextDouble(-1, 1);
    }
}
