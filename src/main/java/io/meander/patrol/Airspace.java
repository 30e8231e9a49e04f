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
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Where a patrol may fly, in metres around its base: the part of the area that zones leave joined to the base. */
final class Airspace {
    /** The margin that routes keep if there is room, in seconds at full speed, or half a step. Less slows turns there. */
    private static final double MARGIN = 2;

    /** A base on the border is moved this far inside, in metres, which leaves room to turn there. */
    private static final double INSET = 0.3;

    /** How far from the base a place may be and count as the base, in metres. */
    static final double AT_BASE = 0.95;

    static final Coordinate BASE = new Coordinate(0, 0);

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

    /** The same, if steps are short. */
    final double fineMargin;

    private final AirspaceReview review;

    /** The ways round the zones for a vehicle that has left the area. */
    private @Nullable Roadmap skyRoads;

    private @Nullable Intrusion intrusion;

    /** Throws an {@link InputException} if the area is out of the vehicle's range, or the zones leave no room at all. */
    Airspace(Patrol patrol, double dt) {
        ground = new Ground(patrol.base());
        range = patrol.range();
        fineMargin = MARGIN * patrol.speed();
        widestMargin = Math.max(fineMargin, dt / 2 * patrol.speed());
        Outlines outlines = new Outlines(ground, patrol.base());
        review = new AirspaceReview(patrol);
        area = patrol.area() == null ? null : outlines.area(review.area);
        List<String> problems = new ArrayList<>();
        outsideArea().ifPresent(problems::add);

        List<Geometry> each = new ArrayList<>();
        for (ZonePart part : review.zones) {
            List<Geometry> zone = outlines.zone(part.degrees());
            each.addAll(zone);
            tooNear(Outlines.collection(zone), patrol.clearance(), part.owner()).ifPresent(problems::add);
        }
        zones = Outlines.collection(each);
        keepOut = Clearance.around(each, patrol.clearance() * Ground.stretch(range));
        open = BoundedGeometry.difference(area == null ? sky() : area, keepOut);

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
        review = whole.review;
        ground = whole.ground;
        area = whole.area;
        zones = whole.zones;
        keepOut = whole.keepOut;
        open = whole.open;
        baseProblem = whole.baseProblem;
        range = whole.range;
        widestMargin = whole.widestMargin;
        fineMargin = whole.fineMargin;
        this.roads = roads;
        this.home = home;
        free = roads.region;
    }

    /** The same airspace, for a vehicle that stays in the region of {@code roads} and ends at {@code home}. */
    Airspace confinedTo(Roadmap roads, Coordinate home) {
        return new Airspace(this, roads, home);
    }

    /** What a route through these places must say about the zones and the area. */
    List<Warning> warnings(List<LonLat> route) {
        return review.warnings(route);
    }

    /** It is made when a vehicle is first in trouble. */
    Intrusion intrusion() {
        if (intrusion == null) {
            intrusion = new Intrusion(zones, keepOut);
        }
        return intrusion;
    }

    /** All polygons that the zones leave, whatever the area. */
    Geometry openSky() {
        return area == null ? open : BoundedGeometry.difference(sky(), keepOut);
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

    private Optional<Start> startAtBase() {
        if (open.isEmpty()) {
            return Optional.empty();
        }
        Region region = new Region(Outlines.partNearest(open, BASE));
        if (region.covers(BASE) && region.room(BASE, BASE, INSET) == INSET) {
            return start(region, BASE);
        }
        return inset(region).filter(Airspace::isAtBase).flatMap(place -> start(region, place));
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
        Geometry inside = BoundedGeometry.erode(region.shape, INSET, BufferParameters.DEFAULT_QUADRANT_SEGMENTS);
        return inside.isEmpty() ? Optional.empty() : Optional.of(new Region(inside).nearest(BASE));
    }

    static boolean isAtBase(Coordinate place) {
        return place.distance(BASE) <= AT_BASE;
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
