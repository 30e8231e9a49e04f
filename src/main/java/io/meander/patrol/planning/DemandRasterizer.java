package io.meander.patrol.planning;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.EventHistogram.EventBin;
import io.meander.density.Heatmap;
import io.meander.patrol.Demand;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.airspace.Airspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Turns events and sensor readings into a density on the pixels in reach, by Gaussian kernel density estimation. */
final class DemandRasterizer {
    /** The default bandwidth, as a share of the raster's longer side. */
    private static final double DEFAULT_BANDWIDTH_SHARE = 0.02;

    /** Without an area, the raster's bounds are based on the mass without this share at each side. */
    private static final double OUTLIER_SHARE = 0.01;

    /** The raster's shortest side without an area, in seconds at full speed. */
    private static final double MIN_SIDE_SECONDS = 10;

    /** Sensor cells are subdivided into about this many point masses in all, which is finer than any raster. */
    private static final double SENSOR_PIECES = 300_000;

    private final Patrol patrol;
    private final Airspace airspace;
    private @Nullable ReachabilityMask cachedMask;

    private record PointMass(Coordinate place, double amount) {}

    DemandRasterizer(Airspace airspace) {
        patrol = airspace.patrol;
        this.airspace = airspace;
    }

    DemandRaster rasterize(Demand demand) {
        List<PointMass> masses = new ArrayList<>();
        double total = demand.sensors() == null ? 0 : demand.sensors().total();
        for (EventBin bin : demand.events().bins()) {
            total += bin.mass();
            add(masses, new LonLat(bin.x(), bin.y()), bin.mass());
        }
        if (demand.sensors() != null) {
            addSensors(masses, demand.sensors());
        }
        ReachabilityMask mask = maskFor(masses);
        RasterGrid grid = mask.grid;
        Heatmap heatmap = new Heatmap(grid.columns(), grid.rows());
        double reached = 0;
        for (PointMass mass : masses) {
            if (mask.includes(mass.place)) { // scaled up to make up for the kernel's part beyond a border
                double weight = mass.amount / total / mask.kernelShares[grid.pixel(mass.place)];
                heatmap.add(grid.x(mass.place), grid.y(mass.place), weight);
                reached += mass.amount;
            }
        }
        if (reached == 0 && (patrol.area() == null || patrol.prior() == 0)) {
            return new DemandRaster(
                    grid, Density.of(grid.columns(), grid.rows(), new float[grid.count()]), total > 0 ? 1 : 0);
        }
        double[] spread = heatmap.blur(mask.bandwidth / grid.side());
        double unreachable = total > 0 && reached < total * (1 - 1e-9) ? 1 - reached / total : 0;
        return new DemandRaster(grid, withPrior(spread, mask), unreachable);
    }

    private Density withPrior(double[] spread, ReachabilityMask mask) {
        Arrays.setAll(spread, pixel -> spread[pixel] * mask.shares[pixel]);
        double sum = Arrays.stream(spread).sum();
        double even =
                (sum > 0 ? patrol.prior() : 1) / Arrays.stream(mask.shares).sum();
        float[] mass = new float[spread.length];
        for (int pixel = 0; pixel < mass.length; pixel++) {
            double demanded = sum > 0 ? (1 - patrol.prior()) * spread[pixel] / sum : 0;
            mass[pixel] = (float) (demanded + even * mask.shares[pixel]);
        }
        return Density.of(mask.grid.columns(), mask.grid.rows(), mass);
    }

    private void add(List<PointMass> masses, LonLat place, double amount) {
        if (amount > 0 && airspace.projection.distanceTo(place) < 1.01 * patrol.range()) {
            masses.add(new PointMass(airspace.projection.toMetres(place), amount));
        }
    }

    private void addSensors(List<PointMass> masses, Density sensors) {
        Geometry area = patrol.area();
        if (area == null) {
            throw new InputException(Code.BAD_SPEC, "a grid is laid over the patrol's area, and it has none; add one");
        }
        double baseLon = patrol.base().lon();
        Envelope box = new Envelope();
        for (Coordinate vertex : area.getCoordinates()) {
            box.expandToInclude(LocalProjection.wrapLongitude(vertex.x - baseLon), vertex.y);
        }
        int split = (int) Math.ceil(Math.sqrt(SENSOR_PIECES / sensors.width() / sensors.height()));
        for (int row = 0; row < split * sensors.height(); row++) {
            for (int column = 0; column < split * sensors.width(); column++) {
                double east = box.getMinX() + box.getWidth() * (column + 0.5) / (split * sensors.width());
                double lat = box.getMaxY() - box.getHeight() * (row + 0.5) / (split * sensors.height());
                double amount = sensors.at(column / split, row / split) / (split * split);
                add(masses, new LonLat(baseLon + east, lat), amount);
            }
        }
    }

    private ReachabilityMask maskFor(List<PointMass> masses) {
        boolean hasArea = patrol.area() != null;
        Envelope box = hasArea ? airspace.free.shape.getEnvelopeInternal() : boundsWithoutOutliers(masses);
        double bandwidth = patrol.bandwidth().orElse(DEFAULT_BANDWIDTH_SHARE * box.maxExtent());
        if (!hasArea) {
            box.expandBy(Math.max(3 * bandwidth, MIN_SIDE_SECONDS * patrol.speed() / 2));
        }
        Envelope range = new Envelope(airspace.home);
        range.expandBy(patrol.range());
        RasterGrid grid = RasterGrid.over(box.intersection(range), bandwidth);
        if (cachedMask == null || !cachedMask.grid.equals(grid) || cachedMask.bandwidth != bandwidth) {
            cachedMask = new ReachabilityMask(airspace, grid, bandwidth);
        }
        return cachedMask;
    }

    /** The bounds of the base and the masses, except those that are farther from the bulk than the bulk is wide. */
    private Envelope boundsWithoutOutliers(List<PointMass> masses) {
        var free =
                masses.stream().filter(mass -> airspace.free.covers(mass.place)).toList();
        Envelope box = new Envelope(airspace.home);
        if (free.isEmpty()) {
            return box;
        }
        Coordinate low = new Coordinate(lowQuantile(free, at -> at.x), lowQuantile(free, at -> at.y));
        Coordinate high = new Coordinate(-lowQuantile(free, at -> -at.x), -lowQuantile(free, at -> -at.y));
        Envelope bulk = new Envelope(low, high);
        bulk.expandToInclude(airspace.home);
        bulk.expandBy(bulk.maxExtent());
        free.stream().map(PointMass::place).filter(bulk::covers).forEach(box::expandToInclude);
        return box;
    }

    /** The value below which the share {@link #OUTLIER_SHARE} of the mass lies. */
    private static double lowQuantile(List<PointMass> masses, ToDoubleFunction<Coordinate> value) {
        List<PointMass> sorted = new ArrayList<>(masses);
        sorted.sort(Comparator.comparingDouble(mass -> value.applyAsDouble(mass.place)));
        double left =
                OUTLIER_SHARE * sorted.stream().mapToDouble(PointMass::amount).sum();
        int k = 0;
        for (; left > sorted.get(k).amount; k++) {
            left -= sorted.get(k).amount;
        }
        return value.applyAsDouble(sorted.get(k).place);
    }

    /** The error that explains why {@code raster} has no mass. */
    InputException nothingToPatrol(DemandRaster raster) {
        String problem = raster.unreachable() > 0
                ? "no event lies where the vehicle can go, which is at most " + Airspace.formatLength(patrol.range())
                        + " from base; check base, and that longitude and latitude are not swapped"
                : "there is nothing to patrol yet; send events, or give the patrol an area and a prior";
        return new InputException(Code.NO_MASS, problem);
    }
}
