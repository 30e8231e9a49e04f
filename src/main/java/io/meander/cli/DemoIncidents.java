package io.meander.cli;

import io.meander.format.Incident;
import io.meander.patrol.Ground;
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

/** Made-up incidents: some anywhere, and most around three hot spots, of which one flares up as another dies down. */
final class DemoIncidents {
    /** The mean seconds from one incident to the next. */
    private static final double INTERVAL = 3;

    private static final double SCATTERED = 0.2;

    /** A hot spot appears every so many seconds, and lasts {@link #SPOTS} times as long. */
    private static final double SEASON = 1500;

    private static final int SPOTS = 3;

    /** A hot spot's standard deviation, as a share of the root of the town's area. */
    private static final double SPREAD = 0.05;

    private static final List<String> CATEGORIES = List.of("Theft", "Theft", "Theft", "Noise", "Noise", "Fire");

    private final Ground ground;
    private final Geometry town;
    private final IndexedPointInAreaLocator locator;
    private final Random random;
    private final Deque<Spot> spots = new ArrayDeque<>();
    private double next;

    private record Spot(Coordinate centre, double born) {
        /** It rises and falls so that the shares of all spots add up to 1 at any time. */
        double share(double time) {
            return 2.0 / SPOTS * Math.pow(Math.sin(Math.PI * (time - born) / (SPOTS * SEASON)), 2);
        }
    }

    /** The town is in the metres of {@code ground}, and times are in seconds since 1970. */
    DemoIncidents(Ground ground, Geometry town, double start, long seed) {
        this.ground = ground;
        this.town = town;
        locator = new IndexedPointInAreaLocator(town);
        random = new Random(seed);
        next = start;
        for (int age = SPOTS - 1; age >= 0; age--) {
            spots.add(new Spot(anywhere(), start - age * SEASON));
        }
    }

    /** Those since the last call. */
    List<Incident> until(double time) {
        List<Incident> incidents = new ArrayList<>();
        for (; next <= time; next += INTERVAL * random.nextExponential()) {
            if (next >= spots.getLast().born + SEASON) {
                spots.add(new Spot(anywhere(), spots.getLast().born + SEASON));
                spots.removeFirst();
            }
            Coordinate metres = random.nextDouble() < SCATTERED ? anywhere() : nearASpot();
            LonLat place = ground.toDegrees(metres.x, metres.y);
            String category = CATEGORIES.get(random.nextInt(CATEGORIES.size()));
            incidents.add(new Incident(0, place.lon(), place.lat(), next, category, 1));
        }
        return incidents;
    }

    private Coordinate nearASpot() {
        double lot = random.nextDouble();
        Coordinate centre = spots.getLast().centre;
        for (Spot spot : spots) {
            lot -= spot.share(next);
            if (lot < 0) {
                centre = spot.centre;
                break;
            }
        }
        double spread = SPREAD * Math.sqrt(town.getArea());
        return new Coordinate(random.nextGaussian(centre.x, spread), random.nextGaussian(centre.y, spread));
    }

    private Coordinate anywhere() {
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
