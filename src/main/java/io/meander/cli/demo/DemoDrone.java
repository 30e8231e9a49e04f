package io.meander.cli.demo;

import io.meander.format.json.Json;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import java.time.Instant;
import java.util.Random;
import org.locationtech.jts.math.Vector2D;

/** A simulated vehicle. It steers towards its route's current position, while random gusts push it aside. */
final class DemoDrone {
    /** The wind's standard deviation along each axis, as a share of the top speed. */
    private static final double WIND_SIGMA = 0.06;

    /** The wind's correlation time. */
    private static final double GUST_SECONDS = 60;

    /** The time in which it corrects a position error. With less it hardly drifts; with more it strays into zones. */
    private static final double CORRECTION_SECONDS = 6;

    /** Its top airspeed, as a multiple of the route's speed. With less it falls behind in a head wind. */
    private static final double AIRSPEED_FACTOR = 1.25;

    /** It recharges within this distance of the base, in metres. */
    private static final double RECHARGE_RADIUS = 50;

    private final Patrol patrol;
    private final LocalProjection projection;
    private final Random random;
    private Vector2D position = new Vector2D(0, 0);
    private Vector2D velocity = new Vector2D(0, 0);
    private Vector2D wind = new Vector2D(0, 0);
    private long time;
    private double battery;

    /** Starts at the base, at {@code time} in seconds since 1970. */
    DemoDrone(Patrol patrol, long time, long seed) {
        this.patrol = patrol;
        this.time = time;
        projection = new LocalProjection(patrol.base());
        random = new Random(seed);
        battery = patrol.endurance();
    }

    long time() {
        return time;
    }

    /** Simulates {@code seconds} of flight. At the end of the route it lands and waits. */
    void fly(PublishedRoute route, int seconds) {
        for (long end = time + seconds; time < end; time++) {
            if (time >= route.end() && position.length() < RECHARGE_RADIUS) {
                position = new Vector2D(0, 0);
                velocity = new Vector2D(0, 0);
                battery = patrol.endurance();
            } else {
                step(route);
            }
        }
    }

    private void step(PublishedRoute route) {
        Vector2D gust = new Vector2D(random.nextGaussian(), random.nextGaussian());
        wind = wind.multiply(1 - 1 / GUST_SECONDS)
                .add(gust.multiply(WIND_SIGMA * patrol.speed() * Math.sqrt(2 / GUST_SECONDS)));
        Vector2D planned = route.positionAt((double) time, projection);
        Vector2D steering = route.positionAt(time + 1.0, projection)
                .subtract(planned)
                .add(planned.subtract(position).divide(CORRECTION_SECONDS));
        velocity = steering.divide(Math.max(1, steering.length() / (AIRSPEED_FACTOR * patrol.speed())))
                .add(wind);
        position = position.add(velocity);
        boolean recharges = position.length() < RECHARGE_RADIUS
                && route.recharges().stream().anyMatch(at -> at > time && at <= time + 1);
        battery = recharges ? patrol.endurance() : Math.max(0, battery - 1);
    }

    /** Its state as a {@code position} update. Over an area as small as a town, grid north can stand for true north. */
    byte[] positionUpdate() {
        LonLat degrees = projection.toDegrees(position.getX(), position.getY());
        return Json.write(out -> {
            out.field("type", "position");
            out.field("lon", degrees.lon());
            out.field("lat", degrees.lat());
            if (velocity.length() > 0) {
                out.field("heading", (450 - Math.toDegrees(velocity.angle())) % 360);
            }
            out.field("speed", velocity.length());
            out.field("battery", battery);
            out.field("time", Instant.ofEpochSecond(time).toString());
        });
    }
}
