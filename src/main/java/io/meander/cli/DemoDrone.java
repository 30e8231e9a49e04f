package io.meander.cli;

import io.meander.format.Json;
import io.meander.patrol.Ground;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import java.time.Instant;
import java.util.Random;
import org.locationtech.jts.math.Vector2D;

/** A simulated vehicle. It steers for the place that its route names for the moment, while gusts push it aside. */
final class DemoDrone {
    /** The wind's standard deviation along each axis, as a share of the top speed, and the seconds that a gust lasts. */
    private static final double WIND = 0.06;

    private static final double GUST = 60;

    /** The seconds in which it makes up for an error. With fewer it hardly drifts; with more it strays into zones. */
    private static final double LAG = 6;

    /** Its top speed through the air, as a multiple of the route's. With less it falls behind in a head wind. */
    private static final double AIRSPEED = 1.25;

    /** It recharges within so many metres of the base. */
    private static final double PAD = 50;

    private final Patrol patrol;
    private final Ground ground;
    private final Random random;
    private Vector2D place = new Vector2D(0, 0);
    private Vector2D velocity = new Vector2D(0, 0);
    private Vector2D wind = new Vector2D(0, 0);
    private long time;
    private double battery;

    /** It stands at base, at {@code time} in seconds since 1970. */
    DemoDrone(Patrol patrol, long time, long seed) {
        this.patrol = patrol;
        this.time = time;
        ground = new Ground(patrol.base());
        random = new Random(seed);
        battery = patrol.endurance();
    }

    long time() {
        return time;
    }

    /** Flies on for some seconds. Where the route ends it lands, and waits. */
    void fly(PublishedRoute route, int seconds) {
        for (long end = time + seconds; time < end; time++) {
            if (time >= route.end() && place.length() < PAD) {
                place = new Vector2D(0, 0);
                velocity = new Vector2D(0, 0);
                battery = patrol.endurance();
            } else {
                step(route);
            }
        }
    }

    private void step(PublishedRoute route) {
        Vector2D gust = new Vector2D(random.nextGaussian(), random.nextGaussian());
        wind = wind.multiply(1 - 1 / GUST).add(gust.multiply(WIND * patrol.speed() * Math.sqrt(2 / GUST)));
        Vector2D due = route.at((double) time, ground);
        Vector2D steering = route.at(time + 1.0, ground)
                .subtract(due)
                .add(due.subtract(place).divide(LAG));
        velocity = steering.divide(Math.max(1, steering.length() / (AIRSPEED * patrol.speed())))
                .add(wind);
        place = place.add(velocity);
        boolean recharges =
                place.length() < PAD && route.recharges().stream().anyMatch(at -> at > time && at <= time + 1);
        battery = recharges ? patrol.endurance() : Math.max(0, battery - 1);
    }

    /** A {@code position} update. Within a town, the map's north is true north. */
    byte[] report() {
        LonLat degrees = ground.toDegrees(place.getX(), place.getY());
        return Json.write(out -> {
            out.writeStringField("type", "position");
            out.writeNumberField("lon", degrees.lon());
            out.writeNumberField("lat", degrees.lat());
            if (velocity.length() > 0) {
                out.writeNumberField("heading", (450 - Math.toDegrees(velocity.angle())) % 360);
            }
            out.writeNumberField("speed", velocity.length());
            out.writeNumberField("battery", battery);
            out.writeStringField("time", Instant.ofEpochSecond(time).toString());
        });
    }
}
