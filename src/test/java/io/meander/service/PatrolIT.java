package io.meander.service;

import static io.meander.testing.VillagePatrol.AREA;
import static io.meander.testing.VillagePatrol.CLOSED_BASE;
import static io.meander.testing.VillagePatrol.EAST;
import static io.meander.testing.VillagePatrol.NO_FLY;
import static io.meander.testing.VillagePatrol.WEST;
import static io.meander.testing.VillagePatrol.crossesThePark;
import static io.meander.testing.VillagePatrol.event;
import static io.meander.testing.VillagePatrol.places;
import static io.meander.testing.VillagePatrol.position;
import static io.meander.testing.VillagePatrol.shareInTheEast;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A patrol's stream in the packaged jar: events, positions, new zones and a restart. */
class PatrolIT {
    private static final String STREAM = "drone";

    @TempDir
    Path folder;

    @Test
    void aPatrolFollowsEventsItsVehicleAndNewZonesThroughARestart() throws Exception {
        JsonNode first;
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            client.sendJson(STREAM, spec(AREA));
            first = answer(client, event(EAST, ", 'weight': 3"));
            assertThat(shareInTheEast(first)).isGreaterThan(0.85);
            assertThat(crossesThePark(answer(client, position(first, 2, "")))).isTrue();
            assertThat(crossesThePark(answer(client, spec(AREA, NO_FLY)))).isFalse();
        }
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            client.sendJson(STREAM, position(first, 1, ""));
            client.sendJson(STREAM, "{'type': 'events', 'events': " + Collections.nCopies(100_001, "{}") + "}");
            JsonNode route = answer(client, event(WEST, ""));

            assertThat(client.trajectories(STREAM, 4))
                    .extracting(message ->
                            message.get("revision") + " " + message.get("start").asText())
                    .containsExactly("1 cold", "2 warm", "3 warm", "4 warm");
            assertThat(shareInTheEast(route)).isCloseTo(0.75, within(0.06));
            assertThat(crossesThePark(route)).isFalse();
            assertThat(places(route).get(0).distance(places(first).get(2))).isLessThan(1e-5);
            assertThat(client.rejections(STREAM, 2))
                    .extracting(rejection -> rejection.get("reason").asText())
                    .satisfiesExactly(
                            reason -> assertThat(reason).contains("stale"),
                            reason -> assertThat(reason).contains("limit of 100000"));
        }
    }

    @Test
    void aZoneOverTheBaseIsRefusedOverHttpOnlyUntilAVehicleMayBeOut() throws Exception {
        BodyPublisher body = BodyPublishers.ofString(CLOSED_BASE);
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            assertThat(service.call("PUT", "streams/drone", body).statusCode()).isEqualTo(400);
            client.sendJson(STREAM, spec(AREA));
            answer(client, position(answer(client, event(EAST, "")), 100, ""));

            assertThat(service.call("PUT", "streams/drone", body).statusCode()).isEqualTo(202);

            assertThat(client.trajectories(STREAM, 3)
                            .get(2)
                            .at("/warnings/0/code")
                            .asText())
                    .isEqualTo("base-unreachable");
            assertThat(new String(
                            service.get("streams/drone/trajectory.geojson").body(), StandardCharsets.UTF_8))
                    .contains("base-unreachable");
        }
    }

    @Test
    void aZoneOverTheBaseIsRefusedBySendOnlyUntilAVehicleMayBeOut() throws Exception {
        Files.writeString(folder.resolve("closed.json"), CLOSED_BASE);
        Files.writeString(folder.resolve("calls.csv"), "lon,lat\n" + EAST + ",0.001\n");
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            String[] line =
                    ("send calls.csv --stream drone --spec closed.json --bootstrap " + service.bootstrap()).split(" ");
            client.sendJson(STREAM, spec(AREA));
            try (JarProcess early = JarProcess.start(folder, line)) {
                assertThat(early.exitCode()).as(early.errors()).isEqualTo(2);
                assertThat(early.errors()).contains("base").doesNotContain("Sent");
            }
            answer(client, position(answer(client, event(EAST, "")), 100, ""));

            try (JarProcess send = JarProcess.start(folder, line)) {
                assertThat(send.exitCode()).as(send.errors()).isZero();
                assertThat(send.errors()).contains("Warning (base-unreachable)", "Sent 1 event");
            }

            assertThat(client.trajectories(STREAM, 3)
                            .get(2)
                            .at("/warnings/0/code")
                            .asText())
                    .isEqualTo("base-unreachable");
        }
    }

    private static JsonNode answer(KafkaTestClient client, String update) throws Exception {
        List<JsonNode> routes = client.trajectoriesUpTo(STREAM, client.sendJson(STREAM, update));
        return routes.get(routes.size() - 1);
    }
}
