package io.meander.patrol.mission;

import static io.meander.patrol.geometry.Geometries.FACTORY;

import io.meander.patrol.LonLat;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.geometry.Geometries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * A geofence for one mission, with few enough corners for an autopilot: an inclusion polygon round the area, and an
 * exclusion polygon round each zone and each hole in the area. None crosses the mission, whether its legs are straight
 * on the chart or in degrees. What does not fit is left out, the farthest first, and {@link #note} reports it.
 */
public final class Geofence {
    /** PX4 stores 64 corners, and older releases use one slot for the count. ArduPilot stores more. */
    private static final int MAX_CORNERS = 63;

    /** The corners reserved for the area, which would otherwise become a triangle far outside it. */
    private static final int CORNERS_FOR_AREA = 16;

    private static final int CORNERS_FOR_ZONE = 4;

    /** The minimum metres between a zone's polygon and the zone, and between any polygon and the mission. */
    private static final double PADDING = 0.5;

    /** A zone's polygon grows no nearer to the mission than these metres, or than half of the zone's distance. */
    private static final double MISSION_GAP = 50;

    /** The fence is this far outside the area, in metres, so that a vehicle at its very edge sets off no alarm. */
    private static final double AREA_PADDING = 5;

    /** A fence that is nearer to the area than this many metres is not worth a note. */
    private static final double NOTE_DISTANCE = 25;

    private static final int DISTANCE_SAMPLES = 2000;

    /** A polygon that the vehicle must stay in, or out of. Its first corner is not repeated. */
    public record FenceRing(boolean isInclusion, List<LonLat> corners) {}

    /** A shape to fence, in the {@link LonLatPlane}. */
    private record FenceTarget(Geometry shape, boolean isInclusion) {}

    private final LonLatPlane plane;
    private final PreparedGeometry path;
    private final IndexedFacetDistance fromPath;
    private final List<FenceRing> rings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public Geofence(PatrolChart chart, Mission mission) {
        plane = LonLatPlane.of(chart.projection());
        LineString legs = FACTORY.createLineString(chart.projection().toMetres(mission.path()));
        Geometry bothWays = FACTORY.buildGeometry(List.of(plane.fromChart(legs), plane.line(mission.path())));
        path = PreparedGeometryFactory.prepare(bothWays);
        fromPath = new IndexedFacetDistance(bothWays);

        Coordinate end = legs.getEndPoint().getCoordinate();
        var area = Optional.ofNullable(chart.area()).map(whole -> (Polygon) Geometries.partNearest(whole, end));
        List<Geometry> obstacles = obstacles(chart.zones(), area);
        if (plane.isRepresentable(bothWays.getGeometryN(0))) {
            buildRings(area.map(part -> plane.fromChart(FACTORY.createPolygon(part.getExteriorRing()))), obstacles);
        } else if (area.isPresent() || !obstacles.isEmpty()) {
            notes.add("it has no fence, as autopilots may misread one across the 180th meridian");
        }
    }

    /** The inclusion first, if there is one. */
    public List<FenceRing> rings() {
        return List.copyOf(rings);
    }

    /** Where the fence falls short of the area and the zones, as a clause about the mission. */
    public Optional<String> note() {
        return notes.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", notes));
    }

    /** The zones that touch the area, and its holes, in the {@link LonLatPlane}, nearest to the mission first. */
    private List<Geometry> obstacles(Geometry zones, Optional<Polygon> area) {
        List<Geometry> shapes = Geometries.parts(zones);
        area.ifPresent(part -> {
            PreparedGeometry inside = PreparedGeometryFactory.prepare(part);
            shapes.removeIf(inside::disjoint);
            IntStream.range(0, part.getNumInteriorRing())
                    .forEach(k -> shapes.add(FACTORY.createPolygon(part.getInteriorRingN(k))));
        });
        return Geometries.sortByDistance(shapes.stream().map(plane::fromChart), fromPath::distance);
    }

    private void buildRings(Optional<Geometry> area, List<Geometry> obstacles) {
        Stream<FenceTarget> inclusion = area.stream().map(shape -> new FenceTarget(shape, true));
        Stream<FenceTarget> exclusions = obstacles.stream().map(shape -> new FenceTarget(shape, false));
        List<FenceTarget> targets = Stream.concat(inclusion, exclusions)
                .filter(target -> plane.isRepresentable(target.shape()) && isUsable(target))
                .limit(MAX_CORNERS / CORNERS_FOR_ZONE)
                .toList();
        List<EnclosingPolygon> hulls = reduceCorners(targets);
        while (countCorners(hulls) > MAX_CORNERS) {
            targets = targets.subList(0, targets.size() - 1);
            hulls = reduceCorners(targets);
        }
        for (int k = 0; k < targets.size(); k++) {
            addIfValid(targets.get(k), hulls.get(k).polygon());
        }
        long fenced = rings.stream().filter(ring -> !ring.isInclusion()).count();
        if (area.isPresent() && fenced == rings.size()) {
            notes.add("its fence leaves out the edge of the area");
        }
        if (fenced < obstacles.size()) {
            notes.add("its fence leaves out " + (obstacles.size() - fenced) + " of " + obstacles.size()
                    + " no-fly zones and holes in the area");
        }
    }

    /** Encloses each shape, then removes the corners that add the least area until few enough are left, or none can. */
    private List<EnclosingPolygon> reduceCorners(List<FenceTarget> targets) {
        List<EnclosingPolygon> hulls = targets.stream().map(this::enclose).toList();
        while (countCorners(hulls) > MAX_CORNERS) {
            var cheapest = Collections.min(hulls, Comparator.comparingDouble(EnclosingPolygon::removalCost));
            if (Double.isInfinite(cheapest.removalCost())) {
                break;
            }
            cheapest.removeCorner();
        }
        return hulls;
    }

    private static int countCorners(List<EnclosingPolygon> hulls) {
        return hulls.stream().mapToInt(EnclosingPolygon::size).sum();
    }

    private EnclosingPolygon enclose(FenceTarget target) {
        if (target.isInclusion()) {
            return new EnclosingPolygon(target.shape(), AREA_PADDING, CORNERS_FOR_AREA, plane::isRepresentable);
        }
        double gap = Math.max(PADDING, Math.min(MISSION_GAP, fromPath.distance(target.shape()) / 2));
        return new EnclosingPolygon(target.shape(), PADDING, CORNERS_FOR_ZONE, triangle -> isClear(triangle, gap));
    }

    private boolean isClear(Polygon polygon, double gap) {
        return path.disjoint(polygon) && !fromPath.isWithinDistance(polygon, gap) && plane.isRepresentable(polygon);
    }

    private boolean isUsable(FenceTarget target) {
        Polygon polygon = enclose(target).polygon();
        return target.isInclusion()
                ? plane.isRepresentable(polygon)
                        && !fromPath.isWithinDistance(polygon, PADDING)
                        && PreparedGeometryFactory.prepare(polygon).covers(path.getGeometry())
                : isClear(polygon, PADDING);
    }

    /** Adds a ring if it is still valid and covers its shape after rounding to MAVLink's precision. */
    private void addIfValid(FenceTarget target, Polygon hull) {
        List<LonLat> closed = plane.places(hull);
        Polygon written = FACTORY.createPolygon(plane.line(closed).getCoordinates());
        if (!written.isValid() || !PreparedGeometryFactory.prepare(written).covers(target.shape())) {
            return;
        }
        rings.add(new FenceRing(target.isInclusion(), closed.subList(1, closed.size())));
        if (target.isInclusion()) {
            IndexedFacetDistance fromArea = new IndexedFacetDistance(target.shape());
            Geometry samples = Densifier.densify(written.getExteriorRing(), written.getLength() / DISTANCE_SAMPLES);
            double metres = 0;
            for (Coordinate sample : samples.getCoordinates()) {
                metres = Math.max(metres, fromArea.distance(Geometries.point(sample)));
            }
            if (metres > NOTE_DISTANCE) {
                notes.add("its fence lies up to about " + Math.round(metres) + " m outside the area");
            }
        }
    }
}
