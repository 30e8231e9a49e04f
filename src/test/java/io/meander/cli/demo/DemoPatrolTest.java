package io.meander.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException.Code;
import io.meander.density.EventHistogram;
import io.meander.engine.Job;
import io.meander.format.incident.Incident;
import io.meander.format.json.Json;
import io.meander.format.message.ResultMessage;
import io.meander.format.update.ObservationJson;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Demand;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.TestTown;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import io.meander.testing.TestData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.math.Vector2D;

class DemoPatrolTest {
    private static final long START = 1_750_000_000;

    /** Shifts of two short sorties. */
    private final Job job = shortened(DemoTown.spec());

    private final Planner planner = new Planner(
            new AirspaceReview(job.patrol().orElseThrow()).check(),
            job.spec().points(),
            job.spec().seed());
    private final List<Position> reports = new ArrayList<>();
    private final List<Route> routes = new ArrayList<>();
    private EventHistogram events = EventHistogram.EMPTY;
    private Planner.RoutePlan plan;

    private static Job shortened(ObjectNode spec) {
        spec.put("points", 512)
                .withObjectProperty("patrol")
                .put("duration", 1200)
                .put("endurance", 640);
        return SpecJson.readJob(spec, TestData.LIMITS);
    }

    /** Applies an update as a stream would. */
    private void take(byte[] bytes) {
        ObjectNode update = Json.readObject(bytes, Code.BAD_UPDATE);
        if (update.has("events")) {
            events = events.plus(ObservationJson.readEvents(update, job.patrol(), 0), job.halfLifeOrInfinity());
        } else {
            reports.add(ObservationJson.readPosition(update, 0));
            plan = planner.plan(
                    new Demand(events, null, events.newest()),
                    plan == null ? null : plan.flight(),
                    TestTown.accepted(reports.get(reports.size() - 1)));
            routes.add(plan.route());
        }
    }

    private static PublishedRoute published(Route route) {
        return PublishedRoute.of(ResultMessage.of(route)).orElseThrow();
    }

    @Test
    void theVehicleDriftsButFliesShiftAfterShiftAndNeverRunsFlat() {
        assertThatExceptionOfType(InterruptedException.class)
                .isThrownBy(() -> new DemoPatrol(job, START, 0).play(this::take, time -> {
                    if (time > START + 3000) {
                        throw new InterruptedException();
                    }
                    return Optional.of(published(plan.route()));
                }));

        LocalProjection projection = plan.route().chart().projection();
        double[] drifts = IntStream.range(1, reports.size())
                .mapToDouble(k -> published(routes.get(k - 1))
                        .positionAt(reports.get(k).time(), projection)
                        .distance(
                                new Vector2D(projection.toMetres(reports.get(k).place()))))
                .toArray();
        assertThat(Arrays.stream(drifts).max().orElseThrow()).isBetween(5.0, 50.0);
        assertThat(reports).allMatch(report -> report.battery().orElseThrow() > 0);
        assertThat(reports.stream().filter(report -> report.speed().orElseThrow() == 0))
                .as("standing between shifts")
                .hasSizeBetween(1, 3);
        assertThat(published(plan.route()).end()).as("the third shift's end").isGreaterThan(START + 3400.0);
        assertThat(routes).allMatch(route -> route.warnings().isEmpty());
    }

    @Test
    void hotSpotsComeAndGo() {
        LocalProjection projection = new LocalProjection(new LonLat(0, 0));
        var town = new GeometryFactory().toGeometry(new Envelope(0, 10_000, 0, 10_000));
        DemoIncidents incidents = new DemoIncidents(projection, town, 0, 0);

        Map<List<Long>, Long> early = squares(incidents.generateUntil(1500), projection);
        incidents.generateUntil(6000);
        Map<List<Long>, Long> late = squares(incidents.generateUntil(7500), projection);

        for (var pair : List.of(List.of(early, late), List.of(late, early))) {
            var hottest = Collections.max(pair.get(0).entrySet(), Map.Entry.comparingByValue());
            assertThat(hottest.getValue()).as("of 500 in 100 squares").isGreaterThan(40);
            assertThat(pair.get(1).getOrDefault(hottest.getKey(), 0L)).isLessThan(hottest.getValue() / 3);
        }
    }

    private static Map<List<Long>, Long> squares(List<Incident> incidents, LocalProjection projection) {
        return incidents.stream()
                .map(incident -> projection.toMetres(new LonLat(incident.x(), incident.y())))
                .collect(Collectors.groupingBy(
                        (Coordinate place) -> List.of((long) place.x / 1000, (long) place.y / 1000),
                        Collectors.counting()));
    }
}
