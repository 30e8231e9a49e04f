package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

    final Ground ground;
    final @Nullable Geometry area;
    final Geometry zones;
    final Geometry keepOut;
    final Region free;
    final Roadmap roads;

    /** Where sorties begin and end. */
    final Coordinate home;

    /** How far the vehicle gets from base, and back, at full speed. */
    final double range;

    /** The ways round the zones for a vehicle that has left the area. */
    private @Nullable Roadmap openSky;

    /** Throws an {@link InputException} if the base lies where the vehicle may not be. */
    Airspace(Patrol patrol, double dt) {
        ground = new Ground(patrol.base());
        range = Math.min(Ground.HORIZON / 2, patrol.speed() * Math.min(patrol.endurance(), patrol.duration()) / 2);
        Outlines outlines = new Outlines(ground, patrol.base());
        area = patrol.area() == null ? null : outlines.area(patrol.area());
        checkBaseIn(area);

        List<Geometry> each = new ArrayList<>();
        List<Geometry> buffers = new ArrayList<>();
        for (Geometry degrees : patrol.noFly()) {
            String name = "noFly[" + each.size() + "]";
            Geometry zone = outlines.zone(degrees, name);
            each.add(zone);
            buffers.addAll(buffers(zone, patrol.clearance(), name));
        }
        zones = Outlines.collection(each);
        keepOut = Outlines.polygons(OverlayNGRobust.union(Outlines.collection(buffers)));

        Geometry open = without(keepOut, area == null ? sky() : area);
        if (open.isEmpty()) {
            throw cramped();
        }
        free = new Region(Outlines.partNearest(open, BASE));
        home = findHome();
        roads = Roadmap.of(free, home, Math.max(MARGIN, dt / 2) * patrol.speed())
                .orElseThrow(Airspace::cramped);
    }

    /** The bends and the end of the shortest way to a free place. From outside, it first takes the shortest way in. */
    List<Coordinate> way(Coordinate from, Coordinate to) {
        Coordinate entry = roads.inward(from);
        if (free.covers(from) && (roads.sees(from, to) || free.room(from, entry, roads.margin) > 0)) {
            return roads.way(from, to);
        }
        if (openSky == null) {
            Region sky = new Region(Outlines.partNearest(without(keepOut, sky()), home));
            openSky = Roadmap.of(sky, home, roads.margin).orElse(roads);
        }
        Coordinate clear = openSky.region.covers(from) ? from : openSky.inward(from);
        entry = roads.inward(clear);
        List<Coordinate> way = new ArrayList<>(List.of(clear));
        way.addAll(openSky.way(clear, entry));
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

    private static void checkBaseIn(@Nullable Geometry area) {
        if (area != null && area.isEmpty()) {
            throw refusal("area encloses nothing near base; check that both give longitude first, then latitude");
        }
        double distance = area == null ? 0 : area.distance(Outlines.GEOMETRY.createPoint(BASE));
        if (distance > AT_BASE - 2 * INSET) {
            throw refusal("base lies " + metres(distance) + " outside area; move it inside, or widen the area");
        }
    }

    private List<Geometry> buffers(Geometry zone, double clearance, String name) {
        BufferParameters fine = new BufferParameters(16);
        fine.setSimplifyFactor(0.001);
        double distance = zone.isEmpty() ? Double.MAX_VALUE : zone.distance(Outlines.GEOMETRY.createPoint(BASE));
        if (distance == 0) {
            throw refusal("base lies in " + name + "; move it, or remove the zone");
        }
        if (distance < clearance) {
            throw refusal("base lies " + metres(distance) + " from " + name + ", within the clearance of "
                    + metres(clearance) + "; move it, or lower clearance");
        }
        List<Geometry> buffers = new ArrayList<>();
        for (int k = 0; k < zone.getNumGeometries(); k++) {
            double width = clearance * CHORDS * Ground.stretch(range) + SKIN;
            buffers.add(BufferOp.bufferOp(zone.getGeometryN(k), width, fine));
        }
        return buffers;
    }

    private Coordinate findHome() {
        if (free.covers(BASE) && free.room(BASE, BASE, INSET) == INSET) {
            return BASE;
        }
        Geometry inside = free.shape.buffer(-INSET);
        Coordinate nearest = inside.isEmpty() ? null : new Region(inside).nearest(BASE);
        if (nearest == null || nearest.distance(BASE) > AT_BASE) {
            throw cramped();
        }
        return nearest;
    }

    private static InputException cramped() {
        return refusal("area, noFly and clearance leave no room to turn at base; move it away from their borders");
    }

    private static InputException refusal(String problem) {
        return new InputException(Code.BAD_SPEC, "in patrol, " + problem);
    }

    /** A length as messages give it. */
    static String metres(double length) {
        return length >= 10_000
                ? Math.round(length / 1000) + " km"
                : String.format(Locale.ROOT, length < 100 ? "%.1f m" : "%.0f m", length);
    }
}
