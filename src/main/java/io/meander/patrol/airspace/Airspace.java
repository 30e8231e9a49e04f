package io.meander.patrol.airspace;

import io.meander.InputException;
import io.meander.density.Density;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.Patrol;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.geometry.BoundedGeometry;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.geometry.IndexedRegion;
import io.meander.patrol.geometry.PathFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Where a patrol may fly, in metres around its base: the area, less the no-fly zones and their clearance. */
public final class Airspace {
    /** The margin from borders, in seconds at full speed, unless half a step is more. Less slows turns there. */
    private static final double MARGIN_SECONDS = 2;

    /** A base on the border is moved this far inside, in metres, which leaves room to turn there. */
    private static final double BASE_INSET = 0.3;

    /** How far from the base a place may be and count as the base, in metres. */
    public static final double BASE_TOLERANCE = 0.95;

    public static final Coordinate BASE = new Coordinate(0, 0);

    private static final String NO_ROOM_AT_BASE =
            "area, noFly and clearance leave no room to turn at base; move it away from their borders";

    private record HomePoint(Coordinate place, PathFinder pathFinder) {}

    public final Patrol patrol;
    public final LocalProjection projection;
    public final @Nullable Geometry area;
    public final Geometry zones;

    /** The zones with their clearance. */
    public final Geometry keepOut;

    /** The area, or without one the whole plane, less {@link #keepOut}. It may be empty or have several parts. */
    public final Geometry open;

    /** The part of {@link #open} in which the vehicle flies. */
    public final IndexedRegion free;

    public final PathFinder pathFinder;

    /** Where sorties begin and end: the base, or a point beside it that has room to turn. */
    public final Coordinate home;

    /** Why the base is closed, or null if it is open. If it is closed, {@link #home} is just some free point. */
    public final @Nullable String baseProblem;

    /** The margin that routes keep from borders if there is room, in metres. */
    private final double maxMargin;

    /** The margin for routes with short steps. */
    public final double shortStepMargin;

    /** Finds paths round the zones for a vehicle that has left the area. */
    private @Nullable PathFinder outsidePathFinder;

    private @Nullable IntrusionMeter intrusion;

    /** Throws an {@link InputException} if the area is out of the vehicle's range, or the zones leave no room at all. */
    public Airspace(AirspaceReview review, double dt) {
        patrol = review.patrol;
        projection = review.projection;
        shortStepMargin = MARGIN_SECONDS * patrol.speed();
        maxMargin = Math.max(shortStepMargin, dt / 2 * patrol.speed());
        area = patrol.area() == null ? null : review.projector.projectArea(review.area);
        List<String> problems = new ArrayList<>();
        checkBaseInArea().ifPresent(problems::add);

        List<Geometry> each = new ArrayList<>();
        for (ZonePart part : review.zones) {
            List<Geometry> zone = review.projector.projectZone(part.degrees());
            each.addAll(zone);
            checkBaseClearOf(Geometries.collection(zone), part.field(), problems);
        }
        zones = Geometries.collection(each);
        keepOut = ClearanceBuffer.around(each, patrol.clearance() * LocalProjection.maxScaleFactor(patrol.range()));
        open = BoundedGeometry.difference(area == null ? wholePlane() : area, keepOut);

        Optional<HomePoint> atBase = problems.isEmpty() ? homeAtBase() : Optional.empty();
        String problem = problems.isEmpty() ? NO_ROOM_AT_BASE : problems.get(0);
        baseProblem = atBase.isPresent() ? null : problem;
        HomePoint start = atBase.or(() -> homeNearBase(open))
                .or(() -> homeNearBase(outsideZones()))
                .orElseThrow(() -> Patrol.refusal(problem));
        home = start.place;
        pathFinder = start.pathFinder;
        free = pathFinder.region;
    }

    private Airspace(Airspace whole, PathFinder pathFinder, Coordinate home) {
        patrol = whole.patrol;
        projection = whole.projection;
        area = whole.area;
        zones = whole.zones;
        keepOut = whole.keepOut;
        open = whole.open;
        baseProblem = whole.baseProblem;
        maxMargin = whole.maxMargin;
        shortStepMargin = whole.shortStepMargin;
        this.pathFinder = pathFinder;
        this.home = home;
        free = pathFinder.region;
    }

    /** The same airspace, for a vehicle that stays in the region of {@code pathFinder} and ends at {@code home}. */
    public Airspace confinedTo(PathFinder pathFinder, Coordinate home) {
        return new Airspace(this, pathFinder, home);
    }

    /** This airspace with a {@code density} that fills {@code extent}. */
    public PatrolChart chart(Density density, Envelope extent) {
        return new PatrolChart(projection, area, zones, keepOut, free.shape, density, extent);
    }

    /** Created on first use, since only a vehicle that cannot stay in the airspace needs it. */
    public IntrusionMeter intrusion() {
        if (intrusion == null) {
            intrusion = new IntrusionMeter(zones, keepOut);
        }
        return intrusion;
    }

    /** The whole plane less {@link #keepOut}, regardless of the area. */
    public Geometry outsideZones() {
        return area == null ? open : BoundedGeometry.difference(wholePlane(), keepOut);
    }

    /** The bends and the end of the shortest path to a free point. From outside, it first takes the shortest way in. */
    public List<Coordinate> shortestPath(Coordinate from, Coordinate to) {
        Coordinate entry = pathFinder.nearestInCore(from);
        if (free.covers(from)
                && (pathFinder.hasLineOfSight(from, to) || free.borderDistance(from, entry, pathFinder.margin) > 0)) {
            return pathFinder.shortestPath(from, to);
        }
        if (outsidePathFinder == null) {
            IndexedRegion region = new IndexedRegion(Geometries.partNearest(outsideZones(), home));
            outsidePathFinder = PathFinder.of(region, home, pathFinder.margin).orElse(pathFinder);
        }
        Coordinate clear = outsidePathFinder.region.covers(from) ? from : outsidePathFinder.nearestInCore(from);
        entry = pathFinder.nearestInCore(clear);
        List<Coordinate> path = new ArrayList<>(List.of(clear));
        path.addAll(outsidePathFinder.shortestPath(clear, entry));
        path.addAll(pathFinder.shortestPath(entry, to));
        return path;
    }

    private static Geometry wholePlane() {
        double half = LocalProjection.MAX_DISTANCE;
        return Geometries.FACTORY.toGeometry(new Envelope(-half, half, -half, half));
    }

    private Optional<String> checkBaseInArea() {
        if (area != null && area.isEmpty()) {
            throw Patrol.refusal(
                    "area encloses nothing near base; check that both give longitude first, then latitude");
        }
        double distance = area == null ? 0 : area.distance(Geometries.point(BASE));
        String problem = "base lies " + formatLength(distance) + " outside area; move it inside, or widen the area";
        if (distance > patrol.range()) {
            throw Patrol.refusal(problem);
        }
        return distance > BASE_TOLERANCE - 2 * BASE_INSET ? Optional.of(problem) : Optional.empty();
    }

    private void checkBaseClearOf(Geometry zone, String name, List<String> problems) {
        double distance = zone.isEmpty() ? Double.MAX_VALUE : zone.distance(Geometries.point(BASE));
        if (distance == 0) {
            problems.add("base lies in " + name + "; move it, or remove the zone");
        } else if (distance < patrol.clearance()) {
            problems.add("base lies " + formatLength(distance) + " from " + name + ", within the clearance of "
                    + formatLength(patrol.clearance()) + "; move it, or lower clearance");
        }
    }

    private Optional<HomePoint> homeAtBase() {
        if (open.isEmpty()) {
            return Optional.empty();
        }
        IndexedRegion region = new IndexedRegion(Geometries.partNearest(open, BASE));
        if (region.covers(BASE) && region.borderDistance(BASE, BASE_INSET) == BASE_INSET) {
            return homeAt(region, BASE);
        }
        return nearestInsetPoint(region).filter(Airspace::isAtBase).flatMap(place -> homeAt(region, place));
    }

    /** Finds a home in the nearest of {@code parts} to the base that has room to turn. */
    private Optional<HomePoint> homeNearBase(Geometry parts) {
        return Geometries.partsByDistance(parts, BASE).stream()
                .map(IndexedRegion::new)
                .flatMap(region -> nearestInsetPoint(region).flatMap(place -> homeAt(region, place)).stream())
                .findFirst();
    }

    private Optional<HomePoint> homeAt(IndexedRegion region, Coordinate place) {
        return PathFinder.of(region, place, maxMargin).map(finder -> new HomePoint(place, finder));
    }

    /** The place nearest to the base that has room to turn. */
    private static Optional<Coordinate> nearestInsetPoint(IndexedRegion region) {
        Geometry inside = BoundedGeometry.erode(region.shape, BASE_INSET, BufferParameters.DEFAULT_QUADRANT_SEGMENTS);
        return inside.isEmpty() ? Optional.empty() : Optional.of(new IndexedRegion(inside).nearest(BASE));
    }

    public static boolean isAtBase(Coordinate place) {
        return place.distance(BASE) <= BASE_TOLERANCE;
    }

    public static String formatLength(double metres) {
        String format = metres < 100 ? "%.1f m" : "%.0f m";
        return metres >= 10_000 ? Math.round(metres / 1000) + " km" : String.format(Locale.ROOT, format, metres);
    }
}
