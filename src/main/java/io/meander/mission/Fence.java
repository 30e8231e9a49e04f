package io.meander.mission;

import io.meander.patrol.Chart;
import io.meander.patrol.Ground;
import io.meander.patrol.LonLat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * A geofence for one mission, of few enough corners for an autopilot: a polygon round the area, and one round each zone
 * and each hole in the area. None is in the mission's way, whether its sides are straight on the chart or in degrees.
 * What cannot be fenced so is left out, and {@link #note} says it.
 */
public final class Fence {
    /** PX4 has 64 places for them, and older releases keep one for the count. ArduPilot has more. */
    private static final int MOST_CORNERS = 63;

    /** Zones cannot take these from the area, which would otherwise become a triangle far outside it. */
    private static final int CORNERS_FOR_AREA = 16;

    /** The metres by which a polygon is wider than what it encloses. It gives a line or a point an inside. */
    private static final double PADDING = 0.5;

    /** The fence is this far outside the area, in metres, so that a vehicle at its very edge sets off no alarm. */
    private static final double LEEWAY = 5;

    /** A zone's outline is simplified by this share of its size at most. A circle then has eight corners. */
    private static final double ROUGHEST = 0.04;

    /** A fence that is nearer to the area than this many metres is not worth a note. */
    private static final double SNUG = 25;

    private static final BufferParameters MITRED =
            new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 2);

    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** A polygon that the vehicle must stay in, or out of. Its first corner is not repeated. */
    public record Ring(boolean isInclusion, List<LonLat> corners) {}

    private final Ground ground;
    private final Geometry path;
    private final Geometry pathInDegrees;
    private final List<Ring> rings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public Fence(Chart chart, Mission mission) {
        ground = chart.ground();
        path = SHAPES.createLineString(
                mission.path().stream().map(ground::toMetres).toArray(Coordinate[]::new));
        pathInDegrees = SHAPES.createLineString(flat(mission.path()));
        List<Geometry> obstacles = new ArrayList<>();
        addParts(chart.zones(), obstacles);
        Optional<Polygon> area = Optional.ofNullable(chart.area()).flatMap(this::partAtBase);
        area.ifPresent(part -> {
            obstacles.removeIf(zone -> !zone.intersects(part));
            IntStream.range(0, part.getNumInteriorRing())
                    .forEach(k -> obstacles.add(SHAPES.createPolygon(part.getInteriorRingN(k))));
        });
        if (crossesMeridian(mission.path()) && (area.isPresent() || !obstacles.isEmpty())) {
            notes.add("it has no fence, as autopilots may misread one across the 180th meridian");
            return;
        }
        exclude(obstacles, MOST_CORNERS - (area.isPresent() ? CORNERS_FOR_AREA : 0));
        area.ifPresent(part -> include(SHAPES.createPolygon(part.getExteriorRing())));
    }

    /** The inclusion first, if there is one. */
    public List<Ring> rings() {
        return List.copyOf(rings);
    }

    /** Where the fence falls short of the area and the zones, as a clause about the mission. */
    public Optional<String> note() {
        return notes.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", notes));
    }

    private static void addParts(Geometry geometry, List<Geometry> parts) {
        if (geometry instanceof GeometryCollection) {
            IntStream.range(0, geometry.getNumGeometries()).forEach(k -> addParts(geometry.getGeometryN(k), parts));
        } else if (!geometry.isEmpty()) {
            parts.add(geometry);
        }
    }

    private Optional<Polygon> partAtBase(Geometry area) {
        Geometry base = SHAPES.createPoint(path.getCoordinates()[path.getNumPoints() - 1]);
        List<?> parts = PolygonExtracter.getPolygons(area);
        return parts.stream().map(Polygon.class::cast).min(Comparator.comparingDouble(base::distance));
    }

    /** The nearest first, each as roughly as the mission allows. */
    private void exclude(List<Geometry> obstacles, int corners) {
        record Obstacle(Geometry shape, double gap) {}
        List<Obstacle> nearestFirst = obstacles.stream()
                .map(shape -> new Obstacle(shape, shape.distance(path)))
                .sorted(Comparator.comparingDouble(Obstacle::gap))
                .toList();
        for (Obstacle obstacle : nearestFirst) {
            double size = obstacle.shape().getEnvelopeInternal().getDiameter();
            double tolerance = Math.min(ROUGHEST * size, 2 * obstacle.gap());
            while (obstacle.gap() > PADDING && corners() + 3 <= corners) {
                Polygon outline = outline(obstacle.shape(), tolerance, PADDING);
                boolean isTooFine = corners() + outline.getNumPoints() - 1 > corners;
                if (isTooFine || add(false, outline) || tolerance < PADDING) {
                    break;
                }
                tolerance /= 2;
            }
        }
        if (rings.size() < obstacles.size()) {
            notes.add("its fence leaves out " + (obstacles.size() - rings.size()) + " of " + obstacles.size()
                    + " no-fly zones and holes in the area");
        }
    }

    /** As closely as the corners that are left allow. */
    private void include(Polygon area) {
        double tolerance = 1;
        Polygon outline = outline(area, tolerance, LEEWAY);
        while (corners() + outline.getNumPoints() - 1 > MOST_CORNERS
                && tolerance < area.getEnvelopeInternal().getDiameter()) {
            tolerance *= 1.25;
            outline = outline(area, tolerance, LEEWAY);
        }
        if (corners() + outline.getNumPoints() - 1 > MOST_CORNERS || !add(true, outline)) {
            notes.add("its fence leaves out the edge of the area");
            return;
        }
        DiscreteHausdorffDistance looseness = new DiscreteHausdorffDistance(outline, area);
        looseness.setDensifyFraction(0.1);
        double metres = looseness.orientedDistance();
        if (metres > SNUG) {
            notes.add("its fence lies up to about " + Math.round(metres) + " m outside the area");
        }
    }

    /** A polygon without holes that covers {@code shape}: that simplified, and widened by what it has lost. */
    private Polygon outline(Geometry shape, double tolerance, double padding) {
        Geometry simple = TopologyPreservingSimplifier.simplify(shape, tolerance);
        double lost = new DiscreteHausdorffDistance(shape, simple).orientedDistance();
        Coordinate[] corners =
                (simple instanceof Polygon polygon ? polygon.getExteriorRing() : simple).getCoordinates();
        double bow = IntStream.range(1, corners.length)
                .mapToDouble(k -> Bow.of(
                        ground,
                        inDegrees(corners[k - 1]),
                        inDegrees(corners[k]),
                        new LineSegment(corners[k - 1], corners[k])))
                .max()
                .orElse(0);
        Polygon wide = (Polygon)
                BufferOp.bufferOp(simple, lost + bow + padding, MITRED).getGeometryN(0);
        return SHAPES.createPolygon(wide.getExteriorRing());
    }

    /** Adds a ring unless it is in the mission's way, and tells whether it did. */
    private boolean add(boolean isInclusion, Polygon outline) {
        List<LonLat> closed =
                Arrays.stream(outline.getCoordinates()).map(this::inDegrees).toList();
        Polygon inDegrees = SHAPES.createPolygon(flat(closed));
        boolean isSound = !crossesMeridian(closed)
                && inDegrees.isValid()
                && !outline.getExteriorRing().isWithinDistance(path, PADDING)
                && (isInclusion
                        ? outline.contains(path) && inDegrees.contains(pathInDegrees)
                        : outline.disjoint(path) && inDegrees.disjoint(pathInDegrees));
        if (isSound) {
            rings.add(isInclusion ? 0 : rings.size(), new Ring(isInclusion, closed.subList(0, closed.size() - 1)));
        }
        return isSound;
    }

    private int corners() {
        return rings.stream().mapToInt(ring -> ring.corners().size()).sum();
    }

    /** As MAVLink carries it. */
    private LonLat inDegrees(Coordinate point) {
        LonLat place = ground.toDegrees(point.x, point.y);
        return new LonLat(Math.round(place.lon() * 1e7) / 1e7, Math.round(place.lat() * 1e7) / 1e7);
    }

    private static Coordinate[] flat(List<LonLat> places) {
        return places.stream()
                .map(place -> new Coordinate(place.lon(), place.lat()))
                .toArray(Coordinate[]::new);
    }

    private static boolean crossesMeridian(List<LonLat> line) {
        return IntStream.range(1, line.size())
                .anyMatch(k -> Math.abs(line.get(k).lon() - line.get(k - 1).lon()) > 180);
    }
}
