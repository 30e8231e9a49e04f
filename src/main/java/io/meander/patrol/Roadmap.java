package io.meander.patrol;

import io.meander.Leash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Shortest ways through a region, at a margin from its border. The margin is what lets corners be rounded and a vehicle
 * drift. Ways bend only at the corners that jut into the region's core, and A* finds them, testing lines of sight lazily.
 */
final class Roadmap {
    /** The share of the region that its core must keep. More sends ways closer to borders; less leaves strips unvisited. */
    private static final double KEPT = 0.85;

    /** A part that the margin cuts off counts if it is larger than this many squared margins. */
    private static final double CRUMB = 25;

    /** In metres. A gap of twice this is closed. */
    private static final double LEAST_MARGIN = 0.05;

    final Region region;
    final double margin;

    private final Region core;
    private final List<Corner> corners = new ArrayList<>();
    private final Map<Long, Boolean> sights = new HashMap<>();

    private record Corner(Coordinate before, Coordinate at, Coordinate after) {
        /** Whether a way to or from {@code other} can bend here: it must graze the border, not point into it. */
        boolean isGrazedFrom(Coordinate other) {
            double one = Region.side(other, at, before);
            double another = Region.side(other, at, after);
            return one * another >= 0 || Math.min(Math.abs(one), Math.abs(another)) < 1e-6 * other.distance(at);
        }
    }

    /** A way that ends at a corner, or at the start or goal, whose number is −1. */
    private record Trail(@Nullable Trail before, int corner, Coordinate at, double length, double estimate) {}

    private Roadmap(Region region, double margin, Polygon core) {
        this.region = region;
        this.margin = margin;
        this.core = new Region(core);
        core.normalize(); // the inside is now on the right of every ring
        for (int k = -1; k < core.getNumInteriorRing(); k++) {
            Coordinate[] ring = (k < 0 ? core.getExteriorRing() : core.getInteriorRingN(k)).getCoordinates();
            for (int i = 1; i < ring.length; i++) {
                Coordinate after = ring[i + 1 == ring.length ? 1 : i + 1];
                if (Region.side(ring[i - 1], ring[i], after) > 0) {
                    corners.add(new Corner(ring[i - 1], ring[i], after));
                }
            }
        }
    }

    /** With the widest margin up to {@code widest} that cuts nothing off from {@code home}. Empty if there is no room. */
    static Optional<Roadmap> of(Region region, Coordinate home, double widest) {
        Roadmap last = null;
        for (double margin = Math.max(widest, LEAST_MARGIN); margin >= LEAST_MARGIN; margin /= 2) {
            Geometry shrunk = BufferOp.bufferOp(region.shape, -margin, 2);
            if (shrunk.isEmpty()) {
                continue;
            }
            Geometry nearest = Outlines.partNearest(shrunk, home);
            Roadmap map =
                    new Roadmap(region, margin, (Polygon) TopologyPreservingSimplifier.simplify(nearest, margin / 5));
            if (region.room(home, map.inward(home), margin) > 0) {
                last = map;
                if (shrunk.getArea() - nearest.getArea() < CRUMB * margin * margin
                        && nearest.getArea() > KEPT * region.shape.getArea()) {
                    break;
                }
            }
        }
        return Optional.ofNullable(last);
    }

    /** The nearest place that has the margin. */
    Coordinate inward(Coordinate place) {
        return core.nearest(place);
    }

    /** Whether the straight line keeps half of the margin, or half of the room that its ends have. */
    boolean sees(Coordinate from, Coordinate to) {
        double room = region.room(from, to, margin / 2);
        return room == margin / 2
                || (room > 0 && 2 * room >= Math.min(region.room(from, from, margin), region.room(to, to, margin)));
    }

    /** The bends and the end of the shortest way. A place in a nook is joined to the core by a line that may not be free. */
    List<Coordinate> way(Coordinate from, Coordinate to) {
        if (sees(from, to)) {
            return List.of(to);
        }
        List<Coordinate> way = search(inward(from), inward(to));
        if (way.get(0).equals2D(from) || sees(from, way.get(1))) {
            way.remove(0);
        }
        int last = way.size() - 1;
        if (way.get(last).equals2D(to) || (last > 0 && sees(way.get(last - 1), to))) {
            way.remove(last);
        }
        way.add(to);
        return way;
    }

    double distance(Coordinate from, Coordinate to) {
        return length(from, way(from, to));
    }

    static double length(Coordinate from, List<Coordinate> way) {
        double length = 0;
        for (int k = 0; k < way.size(); k++) {
            length += way.get(k).distance(k == 0 ? from : way.get(k - 1));
        }
        return length;
    }

    /** Moves towards {@code goal} by as much as it is away in a straight line, but along the shortest way, so over no wall. */
    Coordinate walk(Coordinate from, Coordinate goal) {
        Coordinate to = inward(goal);
        Coordinate at = inward(from);
        double left = at.distance(to);
        for (Coordinate bend : way(at, to)) {
            double length = at.distance(bend);
            if (length > left) {
                return inward(new LineSegment(at, bend).pointAlong(left / length));
            }
            left -= length;
            at = bend;
        }
        return to;
    }

    /** From and to places in the core, both included. */
    private List<Coordinate> search(Coordinate from, Coordinate to) {
        boolean[] isReached = new boolean[corners.size()];
        PriorityQueue<Trail> open = new PriorityQueue<>(Comparator.comparingDouble(Trail::estimate));
        extend(new Trail(null, -1, from, 0, 0), to, isReached, open);
        for (Trail trail = open.poll(); trail != null; trail = open.poll()) {
            Leash.check();
            if (trail.corner < 0 && endsInSight(trail)) {
                List<Coordinate> way = new ArrayList<>();
                for (Trail part = trail; part != null; part = part.before) {
                    way.add(part.at);
                }
                Collections.reverse(way);
                return way;
            }
            if (trail.corner >= 0 && !isReached[trail.corner] && endsInSight(trail)) {
                isReached[trail.corner] = true;
                extend(trail, to, isReached, open);
            }
        }
        throw new IllegalStateException("no way from " + from + " to " + to + " in one polygon");
    }

    private void extend(Trail trail, Coordinate goal, boolean[] isReached, PriorityQueue<Trail> open) {
        double direct = trail.length + trail.at.distance(goal);
        open.add(new Trail(trail, -1, goal, direct, direct));
        for (int k = 0; k < corners.size(); k++) {
            Corner next = corners.get(k);
            if (!isReached[k]
                    && next.isGrazedFrom(trail.at)
                    && (trail.corner < 0 || corners.get(trail.corner).isGrazedFrom(next.at))) {
                double length = trail.length + trail.at.distance(next.at);
                open.add(new Trail(trail, k, next.at, length, length + next.at.distance(goal)));
            }
        }
    }

    private boolean endsInSight(Trail trail) {
        Trail before = trail.before;
        if (before == null || before.corner < 0 || trail.corner < 0) {
            return before == null || sees(before.at, trail.at);
        }
        return sights.computeIfAbsent(
                (long) before.corner * corners.size() + trail.corner, pair -> sees(before.at, trail.at));
    }
}
