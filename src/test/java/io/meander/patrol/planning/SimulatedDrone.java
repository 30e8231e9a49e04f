package io.meander.patrol.planning;

import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.TestTown;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * A vehicle that knows only the routes that it is given. It flies their velocities, a gusty wind carries it off, and nothing
 * but the next route brings it back. It recharges where the route says so, if it really is near the base then.
 */
final class SimulatedDrone {
    /** In metres. */
    private static final double PAD = 100;

    /** The correlation time of the wind, in seconds. */
    private static final double GUST = 120;

    /** Where it was at each second. */
    final List<Coordinate> track = new ArrayList<>();

    /** The seconds at which it recharged. */
    final List<Integer> recharges = new ArrayList<>();

    double minBattery;

    private final TestTown town;
    private final double windSpeed;
    private final Random random;
    private Vector2D place = new Vector2D(0, 0);
    private Vector2D velocity = new Vector2D(0, 0);
    private Vector2D wind = new Vector2D(0, 0);
    private double battery;

    /** {@code windSpeed} is the standard deviation along each axis, in m/s. */
    SimulatedDrone(TestTown town, double windSpeed, long seed) {
        this.town = town;
        this.windSpeed = windSpeed;
        random = new Random(seed);
        battery = town.endurance;
        minBattery = battery;
    }

    void fly(Route route, int seconds) {
        List<Coordinate> places = town.metres(route);
        double began = Duration.between(Instant.ofEpochSecond((long) TestTown.NOON), route.t0())
                        .toMillis()
                / 1e3;
        for (int second = 0; second < seconds; second++) {
            double from = (track.size() - began) / route.dt();
            double to = from + 1 / route.dt();
            Vector2D gust = new Vector2D(random.nextGaussian(), random.nextGaussian());
            wind = wind.multiply(1 - 1 / GUST).add(gust.multiply(windSpeed * Math.sqrt(2 / GUST)));
            velocity = at(places, to).subtract(at(places, from)).add(wind);
            place = place.add(velocity);
            track.add(place.toCoordinate());
            minBattery = Math.min(minBattery, --battery);
            if (place.length() < PAD
                    && route.recharges().stream().anyMatch(index -> index > from && index <= to + 1e-6)) {
                battery = town.endurance;
                recharges.add(track.size());
            }
        }
    }

    Position report() {
        return town.position(place.toCoordinate(), velocity.getX(), velocity.getY(), track.size());
    }

    private static Vector2D at(List<Coordinate> places, double index) {
        int step = (int) Math.min(places.size() - 2, index);
        return new Vector2D(places.get(step + 1))
                .weightedSum(new Vector2D(places.get(step)), Math.min(1, index - step));
    }
}
