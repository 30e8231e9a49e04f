package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Where a patrol may fly, in metres around its base: the part of the area that zones leave joined to the base. */
final class Airspace {
    /** The margin that routes keep if there is room, in seconds at full speed, or half a step. Less slows turns there. */
    private static final double MARGIN = 2;

    /** A buffer's arcs are polygons inside the circle, by less than this factor. */
    private static final double CHORDS = 1.005;

    /** In metres. It gives a line without clearance a width, and covers the projection's errors. */
    private static final double SKIN = 0.02;

    /** A base on the border is moved this far inside, in metres, which leaves room to turn there. */
    private static final double INSET = 0.3;

    /** How far from the base a place may be and count as the base, in metres. */
    static final double AT_BASE = 0.95;

    private static final Coordinate BASE = new Coordinate(0, 0);

    private static final String CRAMPED =
            "area, noFly and clearance leave no room to turn at base; move it away from their borders";

    private record Start(Coordinate home, Roadmap roads) {}

    final Ground ground;
    final @Nullable Geometry area;
    final Geometry zones;
    final Geometry keepOut;

    /** All polygons of the area, or else of the sky, that the zones leave. There may be none. */
    final Geometry open;

    final Region free;
    final Roadmap roads;

    /** Where sorties begin and end. */
    final Coordinate home;

    /** Why the vehicle may not be at base, if so. Then {@link #home} is merely some free place. */
    final @Nullable String baseProblem;

    /** How far the vehicle gets from base, and back, at full speed. */
    final double range;

    /** The margin that routes keep from borders if there is room, in metres. */
    final double widestMargin;

    /** The ways round the zones for a vehicle that has left the area. */
    private @Nullable Roadmap skyRoads;

    /** Throws an {@link InputException} if the area is out of the vehicle's range, or the zones leave no room at all. */
    Airspace(Patrol patrol, double dt) {
        ground = new Ground(patrol.base());
        range = Math.min(Ground.HORIZON / 2, patrol.speed() * Math.min(patrol.endurance(), patrol.duration()) / 2);
        widestMargin = Math.max(MARGIN, dt / 2) * patrol.speed();
        Outlines outlines = new Outlines(ground, patrol.base());
        area = patrol.area() == null ? null : outlines.area(patrol.area());
        List<String> problems = new ArrayList<>();
        outsideArea().ifPresent(problems::add);

        List<Geometry> each = new ArrayList<>();
        List<Geometry> buffers = new ArrayList<>();
        for (Geometry degrees : patrol.noFly()) {
            String name = "noFly[" + each.size() + "]";
            Geometry zone = outlines.zone(degrees, name);
            each.add(zone);
            tooNear(zone, patrol.clearance(), name).ifPresent(problems::add);
            buffers.addAll(buffers(zone, patrol.clearance()));
        }
        zones = Outlines.collection(each);
        keepOut = Outlines.polygons(OverlayNGRobust.union(Outlines.collection(buffers)));
        open = without(keepOut, area == null ? sky() : area);

        Optional<Start> atBase = problems.isEmpty() ? startAtBase() : Optional.empty();
        String problem = problems.isEmpty() ? CRAMPED : problems.get(0);
        baseProblem = atBase.isPresent() ? null : problem;
        Start start = atBase.or(() -> startAnywhere(open))
                .or(() -> startAnywhere(openSky()))
                .orElseThrow(() -> refusal(problem));
        home = start.home;
        roads = start.roads;
        free = roads.region;
    }

    private Airspace(Airspace whole, Roadmap roads, Coordinate home) {
        ground = whole.ground;
        area = whole.area;
        zones = whole.zones;
        keepOut = whole.keepOut;
        open = whole.open;
        baseProblem = whole.baseProblem;
        range = whole.range;
        widestMargin = whole.widestMargin;
        this.roads = roads;
        this.home = home;
        free = roads.region;
    }

    /** The same airspace, for a vehicle that stays in the region of {@code roads} and ends at {@code home}. */
    Airspace confinedTo(Roadmap roads, Coordinate home) {
        return new Airspace(this, roads, home);
    }

    /** All polygons that the zones leave, whatever the area. */
    Geometry openSky() {
        return area == null ? open : without(keepOut, sky());
    }

    /** The bends and the end of the shortest way to a free place. From outside, it first takes the shortest way in. */
    List<Coordinate> way(Coordinate from, Coordinate to) {
        Coordinate entry = roads.inward(from);
        if (free.covers(from) && (roads.sees(from, to) || free.room(from, entry, roads.margin) > 0)) {
            return roads.way(from, to);
        }
        if (skyRoads == null) {
            Region sky = new Region(Outlines.partNearest(openSky(), home));
            skyRoads = Roadmap.of(sky, home, roads.margin).orElse(roads);
        }
        Coordinate clear = skyRoads.region.covers(from) ? from : skyRoads.inward(from);
        entry = roads.inward(clear);
        List<Coordinate> way = new ArrayList<>(List.of(clear));
        way.addAll(skyRoads.way(clear, entry));
        way.addAll(roads.way(entry, to));
        return way;
    }

    private static Geometry sky() {
        return Outlines.GEOMETRY.toGeometry(
                new Envelope(-Ground.HORIZON, Ground.HORIZON, -Ground.HORIZON, Ground.HORIZON));
    }

    private static Geometry without(Geometry holes, Geometry whole) {
        return Outlines.polygons(OverlayNGRobust.overlay(whole, holes, OverlayNG.DIFFERENCE));
    }

    private Optional<String> outsideArea() {
        if (area != null && area.isEmpty()) {
            throw refusal("area encloses nothing near base; check that both give longitude first, then latitude");
        }
        double distance = area == null ? 0 : area.distance(Outlines.GEOMETRY.createPoint(BASE));
        String problem = "base lies " + metres(distance) + " outside area; move it inside, or widen the area";
        if (distance > range) {
            throw refusal(problem);
        }
        return distance > AT_BASE - 2 * INSET ? Optional.of(problem) : Optional.empty();
    }

    private static Optional<String> tooNear(Geometry zone, double clearance, String name) {
        double distance = zone.isEmpty() ? Double.MAX_VALUE : zone.distance(Outlines.GEOMETRY.createPoint(BASE));
        if (distance == 0) {
            return Optional.of("base lies in " + name + "; move it, or remove the zone");
        }
        return distance < clearance
                ? Optional.of("base lies " + metres(distance) + " from " + name + ", within the clearance of "
                        + metres(clearance) + "; move it, or lower clearance")
                : Optional.empty();
    }

    private List<Geometry> buffers(Geometry zone, double clearance) {
        BufferParameters fine = new BufferParameters(16);
        fine.setSimplifyFactor(0.001);
        List<Geometry> buffers = new ArrayList<>();
        for (int k = 0; k < zone.getNumGeometries(); k++) {
            double width = clearance * CHORDS * Ground.stretch(range) + SKIN;
            buffers.add(BufferOp.bufferOp(zone.getGeometryN(k), width, fine));
        }
        return buffers;
    }

    private Optional<Start> startAtBase() {
        if (open.isEmpty()) {
            return Optional.empty();
        }
        Region region = new Region(Outlines.partNearest(open, BASE));
        if (region.covers(BASE) && region.room(BASE, BASE, INSET) == INSET) {
            return start(region, BASE);
        }
        return inset(region).filter(place -> place.distance(BASE) <= AT_BASE).flatMap(place -> start(region, place));
    }

    /** In the part nearest to the base that has room. */
    private Optional<Start> startAnywhere(Geometry parts) {
        return Outlines.partsByDistance(parts, BASE).stream()
                .map(Region::new)
                .flatMap(region -> inset(region).flatMap(place -> start(region, place)).stream())
                .findFirst();
    }

    private Optional<Start> start(Region region, Coordinate place) {
        return Roadmap.of(region, place, widestMargin).map(map -> new Start(place, map));
    }

    /** The place nearest to the base that has room to turn. */
    private static Optional<Coordinate> inset(Region region) {
        Geometry inside = region.shape.buffer(-INSET);
        return inside.isEmpty() ? Optional.empty() : Optional.of(new Region(inside).nearest(BASE));
    }

    static InputException refusal(String problem) {
        return new InputException(Code.BAD_SPEC, "in patrol, " + problem);
    }

    /** A length as messages give it. */
    static String metres(double length) {
        return length >= 10_000
                ? Math.round(length / 1000) + " km"
                : String.format(Locale.ROOT, length < 100 ? "%.1f m" : "%.0f m", length);
    }
}
