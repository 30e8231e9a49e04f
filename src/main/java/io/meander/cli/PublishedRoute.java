package io.meander.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException.Code;
import io.meander.format.Json;
import io.meander.patrol.Ground;
import io.meander.patrol.LonLat;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/**
 * A route as a vehicle knows it: from its message alone. Times are in seconds since 1970.
 *
 * @param recharges the times at base
 */
record PublishedRoute(List<LonLat> places, double start, double dt, List<Double> recharges) {
    /** Empty if the message is a drawing's. */
    static Optional<PublishedRoute> of(byte[] message) {
        JsonNode json = Json.readObject(message, Code.BAD_UPDATE);
        if (!json.has("t0")) {
            return Optional.empty();
        }
        double start = Instant.parse(json.path("t0").asText()).toEpochMilli() / 1e3;
        double dt = json.path("dt").doubleValue();
        JsonNode x = json.path("x");
        JsonNode y = json.path("y");
        return Optional.of(new PublishedRoute(
                IntStream.range(0, x.size())
                        .mapToObj(i ->
                                new LonLat(x.path(i).doubleValue(), y.path(i).doubleValue()))
                        .toList(),
                start,
                dt,
                json.path("recharges")
                        .valueStream()
                        .map(index -> start + dt * index.intValue())
                        .toList()));
    }

    double end() {
        return start + dt * (places.size() - 1);
    }

    /** Where to be at a time, in metres. After the end, that is the base. */
    Vector2D at(double time, Ground ground) {
        double index = Math.max(0, Math.min(places.size() - 1, (time - start) / dt));
        int step = Math.min(places.size() - 2, (int) index);
        return new Vector2D(ground.toMetres(places.get(step + 1)))
                .weightedSum(new Vector2D(ground.toMetres(places.get(step))), index - step);
    }
}
