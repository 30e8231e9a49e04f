package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The patrol's demo in the packaged jar, and tables that are sent to its broker. */
class IncidentsIT {
    @TempDir
    static Path folder;

    private static JarProcess demo;
    private static KafkaTestClient client;

    @BeforeAll
    static void start() throws Exception {
        demo = JarProcess.start(folder, "demo --patrol --port 0 --kafka-port 0 --points 512".split(" "))
                .awaitReady();
        client = new KafkaTestClient(demo.bootstrap());
    }

    @AfterAll
    static void stop() throws Exception {
        try (JarProcess ending = demo) {
            client.close();
            assertThat(ending.errors()).doesNotContain("Exception", "ejected");
        }
    }

    private static void send(String stream, String table, String flags) throws Exception {
        Files.writeString(folder.resolve(stream + ".csv"), table);
        String line = "send %s.csv --stream %s --bootstrap %s %s".formatted(stream, stream, demo.bootstrap(), flags);
        try (JarProcess send = JarProcess.start(folder, line.split(" "))) {
            assertThat(send.exitCode()).as(send.errors()).isZero();
            assertThat(send.errors()).contains("Skipped 1 row", "Sent 3 events");
        }
    }

    /** The first trajectory of a stream that passes {@code test}. */
    private static JsonNode await(String stream, Predicate<JsonNode> test) {
        for (int count = 1; ; count++) {
            JsonNode trajectory = client.trajectories(stream, count).get(count - 1);
            if (test.test(trajectory)) {
                return trajectory;
            }
        }
    }

    private static Instant start(JsonNode route) {
        return Instant.parse(route.get("t0").asText());
    }

    @Test
    void theDemosVehicleLeavesItsBaseAndIsPlannedForWarm() {
        JsonNode atBase = await("demo", route -> true);
        JsonNode later =
                await("demo", route -> start(route).isAfter(start(atBase).plusSeconds(80)));

        assertThat(later.get("start").asText()).isEqualTo("warm");
        assertThat(later.at("/recharges/0").intValue()).isPositive();
        assertThat(Math.hypot(
                        later.at("/x/0").doubleValue() - atBase.at("/x/0").doubleValue(),
                        later.at("/y/0").doubleValue() - atBase.at("/y/0").doubleValue()))
                .as("degrees from base")
                .isBetween(0.001, 0.03);
    }

    @Test
    void aTableIsReplayedOnAPatrolInTheOrderOfItsTimes() throws Exception {
        send(
                "city",
                "lat;lon;date\r50;10,006;03.02.2025\r50;9,994;01.02.2025\r0;0;01.02.2025\r50;9,994;02.02.2025\r",
                "--base 10,50 --speed 15 --duration 900 --points 300 --bandwidth 100 --half-life 3600"
                        + " --date-order dmy --time-zone +01:00 --speed-up 432000");

        JsonNode last = await("city", route -> !start(route).isBefore(Instant.parse("2025-02-02T23:00:00Z")));

        assertThat(start(last)).isEqualTo("2025-02-02T23:00:00Z");
        assertThat(last.get("x").valueStream().filter(x -> x.doubleValue() > 10))
                .hasSizeGreaterThan(240);
    }

    @Test
    void aPlanarTableGetsADomainAndArrivesWholeInBatches() throws Exception {
        send("plane", "x,y\n20,30\n,\n120,30\nnone,1\n120,30\n", "--shape dots --points 90 --max-events 2");

        JsonNode dots = await(
                "plane",
                each -> each.get("x")
                                .valueStream()
                                .filter(x -> x.doubleValue() > 70)
                                .count()
                        > 55);

        assertThat(dots.get("width").intValue()).isEqualTo(130);
        assertThat(dots.get("x").valueStream().filter(x -> x.doubleValue() < 70).count())
                .isCloseTo(30, within(2L));
    }
}
