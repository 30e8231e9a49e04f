package io.meander.cli.demo;

import io.meander.format.incident.Incident;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** Random incidents: some uniformly over the town, and most around three hot spots that rise and fade in turn. */
final class DemoIncidents {
    private static final double MEAN_INTERVAL_SECONDS = 3;

    private static final double UNIFORM_SHARE = 0.2;

    /** A new hot spot appears at this interval, and lasts {@link #SPOTS} times as long. */
    private static final double SPOT_INTERVAL_SECONDS = 1500;

    private static final int SPOTS = 3;

    /** A hot spot's standard deviation, as a share of the square root of the town's area. */
    private static final double SPREAD = 0.05;

    private static final List<String> CATEGORIES = List.of("Theft", "Theft", "Theft", "Noise", "Noise", "Fire");

    private final LocalProjection projection;
    private final Geometry town;
    private final IndexedPointInAreaLocator locator;
    private final Random random;
    private final Deque<DemoHotSpot> spots = new ArrayDeque<>();
    private double nextTime;

    private record DemoHotSpot(Coordinate centre, double startTime) {
        /** Its share of the clustered incidents. The shares of all spots add up to 1 at any time. */
        double share(double time) {
            return 2.0 / SPOTS * Math.pow(Math.sin(Math.PI * (time - startTime) / (SPOTS * SPOT_INTERVAL_SECONDS)), 2);
        }
    }

    /** The town is in the metres of {@code projection}, and times are in seconds since 1970. */
    DemoIncidents(LocalProjection projection, Geometry town, double start, long seed) {
        this.projection = projection;
        this.town = town;
        locator = new IndexedPointInAreaLocator(town);
        random = new Random(seed);
        nextTime = start;
        for (int age = SPOTS - 1; age >= 0; age--) {
            spots.add(new DemoHotSpot(sampleUniformly(), start - age * SPOT_INTERVAL_SECONDS));
        }
    }

    /** The incidents between the previous call's {@code time} and this one's. */
    List<Incident> generateUntil(double time) {
        List<Incident> incidents = new ArrayList<>();
        for (; nextTime <= time; nextTime += MEAN_INTERVAL_SECONDS * random.nextExponential()) {
            if (nextTime >= spots.getLast().startTime + SPOT_INTERVAL_SECONDS) {
                spots.add(new DemoHotSpot(sampleUniformly(), spots.getLast().startTime + SPOT_INTERVAL_SECONDS));
                spots.removeFirst();
            }
            Coordinate metres = random.nextDouble() < UNIFORM_SHARE ? sampleUniformly() : sampleNearSpot();
            LonLat place = projection.toDegrees(metres.x, metres.y);
            String category = CATEGORIES.get(random.nextInt(CATEGORIES.size()));
            incidents.add(new Incident(0, place.lon(), place.lat(), nextTime, category, 1));
        }
        return incidents;
    }

    private Coordinate sampleNearSpot() {
        double remaining = random.nextDouble();
        Coordinate centre = spots.getLast().centre;
        for (DemoHotSpot spot : spots) {
            remaining -= spot.share(nextTime);
            if (remaining < 0) {
                centre = spot.centre;
                break;
            }
        }
        double spread = SPREAD * Math.sqrt(town.getArea());
        return new Coordinate(random.nextGaussian(centre.x, spread), random.nextGaussian(centre.y, spread));
    }

    private Coordinate sampleUniformly() {
        Envelope box = town.getEnvelopeInternal();
        while (true) {
            Coordinate place = new Coordinate(
                    random.nextDouble(box.getMinX(), box.getMaxX()), random.nextDouble(box.getMinY(), box.getMaxY()));
            if (locator.locate(place) == Location.INTERIOR) {
                return place;
            }
        }
    }
}
