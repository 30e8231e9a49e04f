package io.meander.stream.processor;

import static io.meander.stream.processor.VehicleReports.OUT;
import static io.meander.stream.processor.VehicleReports.SORTIES;
import static io.meander.stream.processor.VehicleReports.planned;
import static io.meander.stream.processor.VehicleReports.secondsHome;
import static io.meander.stream.processor.VehicleReports.standing;
import static io.meander.stream.processor.VehicleReports.start;
import static io.meander.stream.processor.VehicleReports.warnings;
import static io.meander.testing.VillagePatrol.event;
import static io.meander.testing.VillagePatrol.places;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Tests when a patrol's stream assumes that its vehicle has recharged. */
class BatteryTest {
    private static final double NOW = PartitionHarness.EPOCH;

    private final PartitionHarness harness = planned(NOW);

    @ParameterizedTest
    @ValueSource(ints = {420, 40_000})
    void aReportedBatteryIsNotRefilledByTimeOrARestart(int later) {
        double then = NOW - 50_000;
        harness.send(standing(OUT, then, ", 'battery': 300")).restart().send(standing(OUT, then + later, ""));

        assertThat(warnings(harness.last())).containsExactly("low-battery");
        assertThat(secondsHome(harness.last())).isLessThan(140);
    }

    /** Format 2 has a take-off time alone, which a report of the battery has moved as a recharge would. */
    @Test
    void aBatteryThatAnEarlierReleaseMayHaveBeenToldIsRefilledOnlyAtBase() throws IOException {
        try (InputStream file = new GZIPInputStream(getClass().getResourceAsStream("state-2-battery.bin.gz"))) {
            harness.stored = file.readAllBytes();
        }

        for (int later = 420; later <= 840; later += 420) {
            harness.restart().send(standing(OUT, NOW + later, ""));
            assertThat(warnings(harness.last())).containsExactly("low-battery");
        }
        harness.restart().send(standing(10, NOW + 1000, ""));

        assertThat(warnings(harness.last())).isEmpty();
        assertThat(secondsHome(harness.last())).isGreaterThan(1000);
    }

    @Test
    void onlyAReportRefillsAReportedBatteryEvenAtBase() {
        harness.send(standing(OUT, NOW, ", 'battery': 400")).send(standing(10, NOW + 200, ""));
        assertThat(secondsHome(harness.last())).isLessThan(200);

        harness.send(standing(10, NOW + 210, ", 'battery': 1260"));
        assertThat(secondsHome(harness.last())).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource({"1260, 3600", "1260, 900", "'lon'': 10,', 'lon'': 10.001,'", "'10, ''lat'': 0', '10.5, ''lat'': 0'"})
    void aSpecLeavesAReportedBatteryAsItIs(String old, String changed) {
        harness.send(standing(OUT, NOW, ", 'battery': 300"), event(10.501, ""));
        harness.send(spec(SORTIES).replace(old, changed));

        assertThat(harness.rejected).isEmpty();
        assertThat(warnings(harness.last())).isEmpty();
        assertThat(secondsHome(harness.last())).isBetween(150.0, 300.0);
    }

    /** It is 1.5 km out when its sortie is due to end, and is next seen 900 m along the following one. */
    @ParameterizedTest
    @CsvSource({"1, false", "70, true"})
    void withoutSuchReportsAVehicleHasRechargedOnlyIfItCouldHaveBeenAtBase(int secondsAfterRecharge, boolean could) {
        harness.send(standing(OUT, NOW + 200, "")).send(standing(OUT, NOW + 1070, ""));
        JsonNode route = harness.last();
        List<Coordinate> places = places(route);
        Coordinate seen = places.stream()
                .skip(route.at("/recharges/0").asInt())
                .filter(place -> place.distance(new Coordinate(10, 0)) > 0.008)
                .findFirst()
                .orElseThrow();
        double time = start(route) + secondsHome(route) + secondsAfterRecharge;

        harness.send(standing(seen.x, time, "").replace("'lat': 0", "'lat': " + seen.y));

        assertThat(secondsHome(harness.last()) > 900).isEqualTo(could);
    }
}
