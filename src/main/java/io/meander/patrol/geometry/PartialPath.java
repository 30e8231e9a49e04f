package io.meander.patrol.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A path from the start of an A* search, as a linked list from its end. {@code corner} is the index of that end in the
 * graph, or −1 at the start and at the goal. {@code estimate} is its length plus the straight line to the goal.
 */
record PartialPath(@Nullable PartialPath before, int corner, Coordinate at, double length, double estimate) {
    static PriorityQueue<PartialPath> newQueue() {
        return new PriorityQueue<>(Comparator.comparingDouble(PartialPath::estimate));
    }

    List<Coordinate> points() {
        List<Coordinate> points = new ArrayList<>();
        for (PartialPath part = this; part != null; part = part.before) {
            points.add(part.at);
        }
        Collections.reverse(points);
        return points;
    }
}
