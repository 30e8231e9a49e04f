package io.meander.stream.processor;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.engine.OutlierRun;
import io.meander.testing.VillagePatrol;
import java.time.Instant;
import java.util.List;

/** Positions of a vehicle on the equator of the {@link VillagePatrol}, and what its routes make of them. */
final class VehicleReports {
    /** 1.5 km west of base. */
    static final double OUT = 9.9865;

    /** Sorties of 1200 s. */
    static final String SORTIES = "'duration': 3600, 'endurance': 1260";

    private VehicleReports() {}

    /** A stream that has planned a shift of several sorties for events at {@code time}. */
    static PartitionHarness planned(double time) {
        String dated = ", 'time': " + (long) time;
        return new PartitionHarness()
                .send(VillagePatrol.spec(VillagePatrol.AREA, SORTIES))
                .send(VillagePatrol.event(OUT, dated), VillagePatrol.event(VillagePatrol.EAST, dated));
    }

    /** The position of a vehicle at rest. {@code more} adds fields, each after a comma. */
    static String standing(double lon, double time, String more) {
        return "{'type': 'position', 'lon': " + lon + ", 'lat': 0, 'speed': 0, 'time': '" + OutlierRun.instant(time)
                + "'" + more + "}";
    }

    static double start(JsonNode route) {
        return Instant.parse(route.get("t0").asText()).toEpochMilli() / 1e3;
    }

    /** The seconds until the route is next at base. */
    static double secondsHome(JsonNode route) {
        JsonNode recharges = route.get("recharges");
        return recharges.get(recharges.get(0).asInt() == 0 ? 1 : 0).asInt()
                * route.get("dt").asDouble();
    }

    static List<String> warnings(JsonNode route) {
        return route.get("warnings").findValuesAsText("code");
    }
}
