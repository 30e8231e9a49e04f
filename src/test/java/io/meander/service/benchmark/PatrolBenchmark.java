package io.meander.service.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.CgalYardstick;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.PhiladelphiaPatrol;
import io.meander.testing.VillagePatrol;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;

/** The reference patrol through the packaged jar and its broker. The method is in docs/performance.md. */
class PatrolBenchmark {
    private static final int ROUNDS = 5;
    private static final int UPDATES = 10;

    @TempDir
    Path folder;

    private final Map<String, List<PatrolTiming>> times = new LinkedHashMap<>();

    private record PatrolTiming(double millis, double units) {}

    private interface TimedWork {
        void run() throws Exception;
    }

    @Test
    void philadelphia() throws Exception {
        Files.writeString(folder.resolve("patrol.json"), PhiladelphiaPatrol.spec());
        for (int round = 0; round < ROUNDS; round++) {
            time("`render`, whole process", this::render);
        }
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            for (int round = 0; round < ROUNDS; round++) {
                follow(client, "patrol" + round, new Random(round));
            }
        }
        System.out.println("| Work | Runs | Median ms | Median Y (range) |");
        times.forEach(PatrolBenchmark::print);
    }

    private void render() throws Exception {
        String table = PhiladelphiaPatrol.table().toString();
        try (JarProcess render =
                JarProcess.start(folder, "render", table, "--spec", "patrol.json", "-o", "route.json")) {
            assertThat(render.exitCode()).as(render.errors()).isZero();
        }
    }

    private void follow(KafkaTestClient client, String stream, Random random) throws Exception {
        List<Coordinate> incidents = new ArrayList<>(PhiladelphiaPatrol.incidents());
        byte[] spec = PhiladelphiaPatrol.spec()
                .replaceFirst("\\{", "{\"type\": \"spec\", ")
                .getBytes(UTF_8);
        String all = events(incidents);
        time("Cold: the spec and all incidents", () -> {
            client.send(stream, spec);
            answer(client, stream, all, 1);
        });
        for (int update = 1; update <= UPDATES; update++) {
            Collections.shuffle(incidents, random);
            String few = events(incidents.subList(0, 10));
            int revision = 1 + update;
            time("Warm: 10 events", () -> answer(client, stream, few, revision));
        }
        for (int update = 1; update <= UPDATES; update++) {
            int last = UPDATES + update;
            String position =
                    VillagePatrol.position(client.trajectories(stream, last).get(last - 1), 17, "");
            time("Warm: a position", () -> answer(client, stream, position, last + 1));
        }
        List<JsonNode> routes = client.trajectories(stream, 1 + 2 * UPDATES);
        assertThat(routes.subList(1, routes.size()))
                .allMatch(route -> route.get("start").asText().equals("warm"));
    }

    private static void answer(KafkaTestClient client, String stream, String update, int revision) throws Exception {
        client.sendJson(stream, update);
        client.awaitTrajectories(stream, revision);
    }

    private static String events(List<Coordinate> places) {
        return places.stream()
                .map(place -> "{'lon': %s, 'lat': %s, 'time': '%s'}".formatted(place.x, place.y, Instant.EPOCH))
                .collect(Collectors.joining(",", "{'type': 'events', 'events': [", "]}"));
    }

    private void time(String name, TimedWork work) throws Exception {
        double before = CgalYardstick.millis();
        long began = System.nanoTime();
        work.run();
        double millis = (System.nanoTime() - began) / 1e6;
        times.computeIfAbsent(name, key -> new ArrayList<>())
                .add(new PatrolTiming(millis, 2 * millis / (before + CgalYardstick.millis())));
    }

    private static void print(String name, List<PatrolTiming> runs) {
        DoubleSummaryStatistics units =
                runs.stream().mapToDouble(PatrolTiming::units).summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.0f | %.0f (%.0f to %.0f) |%n",
                name,
                runs.size(),
                MeasuredDrawing.median(
                        runs.stream().mapToDouble(PatrolTiming::millis).toArray()),
                MeasuredDrawing.median(
                        runs.stream().mapToDouble(PatrolTiming::units).toArray()),
                units.getMin(),
                units.getMax());
    }
}
