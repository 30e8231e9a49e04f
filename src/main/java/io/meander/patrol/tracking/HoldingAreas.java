package io.meander.patrol.tracking;

import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.geometry.IndexedRegion;
import io.meander.patrol.geometry.PathFinder;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** Decides where a vehicle holds (waits in the air) if a zone or the area's border closes the base or cuts it off. */
public final class HoldingAreas {
    /** In metres. A place this near to a polygon is on its border. */
    private static final double TOLERANCE = 0.001;

    /** The most steps along a line to where it enters a polygon. Only a line that grazes a border needs many. */
    private static final int MAX_STEPS = 200;

    private final Airspace airspace;
    private final IdentityHashMap<Geometry, Optional<PathFinder>> pathFinders = new IdentityHashMap<>();
    private @Nullable Geometry outsideZones;

    public HoldingAreas(Airspace airspace) {
        this.airspace = airspace;
    }

    /** The airspace that the vehicle is confined to, with its holding point as home. Empty if it can reach the base. */
    public Optional<Airspace> of(Flight flight) {
        return confinedPathFinder(flight.progress().pose().place())
                .map(pathFinder -> airspace.confinedTo(pathFinder, holdingPlace(pathFinder, holdingTarget(flight))));
    }

    public boolean isCutOff(Coordinate place) {
        return confinedPathFinder(place).isPresent();
    }

    /** The last holding point, which must not follow a drifting vehicle. Without one, the vehicle's place. */
    private static Coordinate holdingTarget(Flight flight) {
        Coordinate end = flight.sorties().isEmpty()
                ? Airspace.BASE
                : flight.sorties().get(flight.sorties().size() - 1).at(Double.POSITIVE_INFINITY);
        return Airspace.isAtBase(end) ? flight.progress().pose().place() : end;
    }

    /** The path finder for the part of the airspace that confines a vehicle at {@code place}. Empty if none does. */
    private Optional<PathFinder> confinedPathFinder(Coordinate place) {
        boolean isBaseOpen = airspace.baseProblem == null;
        if (isBaseOpen && airspace.free.covers(place)) {
            return Optional.empty();
        }
        if (outsideZones == null) {
            outsideZones = airspace.outsideZones();
        }
        for (Geometry region : Geometries.partsByDistance(outsideZones, place)) {
            Coordinate exit = new IndexedRegion(region).nearest(place);
            List<Geometry> parts = Geometries.partsByDistance(airspace.open, exit);
            if (isBaseOpen && touches(region, airspace.home)) {
                // A vehicle that has left the area anyway may go round the zones outside it.
                return firstWithRoom(
                        parts.stream().limit(1).filter(part -> touches(part, exit) && !touches(part, airspace.home)));
            }
            Stream<Geometry> within = parts.stream().filter(part -> region.covers(part.getInteriorPoint()));
            Optional<PathFinder> pathFinder = firstWithRoom(Stream.concat(within, Stream.of(region)));
            if (pathFinder.isPresent()) {
                return pathFinder;
            }
        }
        return Optional.of(airspace.pathFinder);
    }

    private Optional<PathFinder> firstWithRoom(Stream<Geometry> parts) {
        return parts.flatMap(part -> pathFinders.computeIfAbsent(part, this::createPathFinder).stream())
                .findFirst();
    }

    private Optional<PathFinder> createPathFinder(Geometry part) {
        return PathFinder.of(
                new IndexedRegion(part), part.getInteriorPoint().getCoordinate(), airspace.shortStepMargin);
    }

    /**
     * The first point on the line from the base to {@code target} that keeps the margin, or else one near the line that
     * does. With the result as the target, it gives the same point.
     */
    private static Coordinate holdingPlace(PathFinder pathFinder, Coordinate target) {
        LineSegment line = new LineSegment(Airspace.BASE, target);
        double along = 0;
        for (int step = 0; step < MAX_STEPS && along < line.getLength(); step++) {
            Coordinate at = line.pointAlong(along / line.getLength());
            Coordinate nearest = pathFinder.nearestInCore(at);
            if (at.distance(nearest) < TOLERANCE) {
                return nearest;
            }
            along += at.distance(nearest);
        }
        return pathFinder.nearestInCore(along < line.getLength() ? line.pointAlong(along / line.getLength()) : target);
    }

    private static boolean touches(Geometry part, Coordinate place) {
        return part.isWithinDistance(Geometries.point(place), TOLERANCE);
    }
}
