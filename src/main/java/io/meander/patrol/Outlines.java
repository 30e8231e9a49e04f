package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.GeometryTransformer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Brings a patrol's geometries from degrees to valid ones in metres. An edge takes the short way round the Earth.
 *
 * <p>GeoJSON's edges are straight in degrees, while much software takes them as straight on the ground. Over 20 km the two
 * part by metres, and by more near a pole. An area is what both readings agree on, and a zone what either one covers.
 */
final class Outlines {
    static final GeometryFactory GEOMETRY = new GeometryFactory();

    /** An edge that is straight in degrees is followed to this many metres. */
    private static final double TOLERANCE = 0.005;

    /** The projection is good up to here, in metres. */
    private static final double FARTHEST = 3 * Ground.HORIZON;

    private final Ground ground;
    private final LonLat base;

    Outlines(Ground ground, LonLat base) {
        this.ground = ground;
        this.base = base;
    }

    /** Polygons. Parts that share a border are one. */
    Geometry area(Geometry degrees) {
        List<Geometry> parts = nearParts(degrees, "area");
        Projector bent = new Projector(true);
        Geometry inDegrees = merged(parts, bent, 2 * TOLERANCE);
        if (bent.bulge <= TOLERANCE) {
            return inDegrees;
        }
        Geometry onGround = merged(parts, new Projector(false), 2 * bent.bulge);
        return polygons(OverlayNGRobust.overlay(inDegrees, onGround, OverlayNG.INTERSECTION));
    }

    /** A collection of polygons, lines and points, which may overlap. */
    Geometry zone(Geometry degrees, String name) {
        List<Geometry> readings = new ArrayList<>();
        for (Geometry part : nearParts(degrees, name)) {
            Projector bent = new Projector(true);
            readings.add(bent.valid(part));
            if (bent.bulge > TOLERANCE) {
                readings.add(new Projector(false).valid(part));
            }
        }
        return collection(readings);
    }

    static Geometry line(List<Coordinate> places) {
        return GEOMETRY.createLineString(places.toArray(Coordinate[]::new));
    }

    static Geometry collection(List<Geometry> parts) {
        return GEOMETRY.createGeometryCollection(parts.toArray(Geometry[]::new));
    }

    /** The polygons of {@code geometry}, which do not overlap. */
    static Geometry polygons(Geometry geometry) {
        return GEOMETRY.createMultiPolygon(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(geometry)));
    }

    static Geometry partNearest(Geometry parts, Coordinate place) {
        return partsByDistance(parts, place).get(0);
    }

    /** The nearest to {@code place} first. */
    static List<Geometry> partsByDistance(Geometry parts, Coordinate place) {
        Geometry point = GEOMETRY.createPoint(place);
        return IntStream.range(0, parts.getNumGeometries())
                .mapToObj(parts::getGeometryN)
                .map(part -> Map.entry(point.distance(part), part))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The union, with cracks closed that are narrower than twice {@code crack}. */
    private static Geometry merged(List<Geometry> parts, Projector projector, double crack) {
        List<Geometry> valid =
                parts.stream().map(part -> polygons(projector.valid(part))).toList();
        Geometry union = polygons(OverlayNGRobust.union(collection(valid)));
        if (parts.size() < 2) {
            return union;
        }
        BufferParameters mitred = new BufferParameters();
        mitred.setJoinStyle(BufferParameters.JOIN_MITRE);
        return BufferOp.bufferOp(BufferOp.bufferOp(union, crack, mitred), -crack, mitred);
    }

    private List<Geometry> nearParts(Geometry geometry, String name) {
        List<Geometry> near = new ArrayList<>();
        if (geometry instanceof GeometryCollection) {
            for (int k = 0; k < geometry.getNumGeometries(); k++) {
                near.addAll(nearParts(geometry.getGeometryN(k), name));
            }
            return near;
        }
        DoubleSummaryStatistics distances = Arrays.stream(geometry.getCoordinates())
                .mapToDouble(vertex -> ground.distanceTo(new LonLat(vertex.x, vertex.y)))
                .summaryStatistics();
        if (distances.getMax() <= FARTHEST) {
            return List.of(geometry);
        }
        boolean isAround = geometry.getEnvelopeInternal().getWidth() <= 180 || geometry.isRectangle();
        if (distances.getMin() < Ground.HORIZON
                || (isAround && geometry.getEnvelopeInternal().covers(base.lon(), base.lat()))) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "in patrol, " + name + " reaches " + Math.round(distances.getMax() / 1000) + " km from base, and "
                            + Math.round(FARTHEST / 1000) + " km is the most; check its corners, or cut it down");
        }
        return near;
    }

    private final class Projector extends GeometryTransformer {
        private final boolean bendsEdges;

        /** How far the two readings of any edge so far are apart. */
        private double bulge;

        Projector(boolean bendsEdges) {
            this.bendsEdges = bendsEdges;
        }

        Geometry valid(Geometry degrees) {
            GeometryFixer fixer = new GeometryFixer(transform(degrees));
            fixer.setKeepCollapsed(true); // a zone without width is still a zone
            return fixer.getResult();
        }

        @Override
        protected CoordinateSequence transformCoordinates(CoordinateSequence degrees, Geometry parent) {
            List<Coordinate> metres = new ArrayList<>();
            for (int k = 0; k < degrees.size(); k++) {
                Coordinate to = degrees.getCoordinate(k);
                Coordinate end = between(to, to, 0);
                if (k > 0 && bendsEdges) {
                    Coordinate from = degrees.getCoordinate(k - 1);
                    double apart = new LineSegment(between(from, to, 0), end).distance(between(from, to, 0.5));
                    bulge = Math.max(bulge, apart);
                    int pieces = (int) Math.min(256, Math.ceil(Math.sqrt(apart / TOLERANCE)));
                    for (int piece = 1; piece < pieces; piece++) {
                        metres.add(between(from, to, (double) piece / pieces));
                    }
                }
                metres.add(end);
            }
            return createCoordinateSequence(metres.toArray(Coordinate[]::new));
        }

        private Coordinate between(Coordinate from, Coordinate to, double share) {
            return ground.toMetres(
                    new LonLat(from.x + share * Ground.wrap(to.x - from.x), from.y + share * (to.y - from.y)));
        }
    }
}
