package io.meander.cli.demo;

import io.meander.format.message.ResultMessage;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/** A route as a vehicle reads it from its message. Times, as of its {@code recharges}, are seconds since 1970. */
record PublishedRoute(List<LonLat> positions, double start, double dt, List<Double> recharges) {
    /** Empty if the message is a drawing's. */
    static Optional<PublishedRoute> of(ResultMessage message) {
        ResultMessage.PointArrays points = message.points();
        return message.schedule().map(schedule -> {
            double start = Instant.parse(schedule.t0()).toEpochMilli() / 1e3;
            List<LonLat> positions = IntStream.range(0, message.size())
                    .mapToObj(i -> new LonLat(points.x()[i], points.y()[i]))
                    .toList();
            List<Double> recharges = schedule.recharges().stream()
                    .map(i -> start + schedule.dt() * i)
                    .toList();
            return new PublishedRoute(positions, start, schedule.dt(), recharges);
        });
    }

    double end() {
        return start + dt * (positions.size() - 1);
    }

    /** The planned position at {@code time}, in metres from the base. After the route's end, that is the base. */
    Vector2D positionAt(double time, LocalProjection projection) {
        double index = Math.max(0, Math.min(positions.size() - 1, (time - start) / dt));
        int step = Math.min(positions.size() - 2, (int) index);
        return new Vector2D(projection.toMetres(positions.get(step + 1)))
                .weightedSum(new Vector2D(projection.toMetres(positions.get(step))), index - step);
    }
}
