package io.meander.cli;

import io.meander.density.Event;
import io.meander.density.Tally;
import io.meander.format.EventBatches;
import io.meander.format.Incident;
import io.meander.format.Job;
import io.meander.patrol.Chart;
import io.meander.patrol.Demand;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The world around a patrol's stream: incidents happen, and a vehicle flies what is published and says where it is. Time
 * stands still while a route is planned, so a slow machine shows the same flight, only later.
 */
final class DemoPatrol {
    /** The seconds of flight between two reports. */
    private static final int REPORT = 30;

    /** The seconds of incidents that have happened before the first take-off. */
    private static final int HISTORY = 3600;

    private final Job job;
    private final double speedUp;
    private final DemoIncidents incidents;
    private final DemoDrone drone;

    /** The routes that the stream publishes. */
    @FunctionalInterface
    interface Routes {
        /** The first from now on that starts at {@code time} or later. Empty if none comes for a long while. */
        Optional<PublishedRoute> from(double time) throws IOException, InterruptedException;
    }

    /** Begins at {@code start}, in seconds since 1970. A trial plan finds a fault in the spec before anything runs. */
    DemoPatrol(Job job, long start, double speedUp) {
        this.job = job;
        this.speedUp = speedUp;
        var patrol = job.patrol().orElseThrow();
        Tally atBase = Tally.EMPTY.plus(
                List.of(new Event(patrol.base().lon(), patrol.base().lat(), 0, 1)), Double.POSITIVE_INFINITY);
        Chart chart = PatrolPlan.planner(job)
                .plan(new Demand(atBase, null, 0), null, List.of())
                .route()
                .chart();
        incidents = new DemoIncidents(
                chart.ground(),
                chart.free(),
                (double) (start - HISTORY),
                job.spec().seed());
        drone = new DemoDrone(patrol, start, job.spec().seed());
    }

    Job job() {
        return job;
    }

    /** Goes on, shift after shift, until the thread is interrupted. Without a new route the vehicle keeps its last. */
    void play(Frames.Sink updates, Routes routes) throws IOException, InterruptedException {
        Timetable timetable = Timetable.start(speedUp);
        Optional<PublishedRoute> route = Optional.empty();
        for (long start = drone.time(); ; ) {
            List<Incident> news = incidents.until((double) drone.time());
            if (!news.isEmpty()) {
                updates.accept(EventBatches.write(news, true));
            }
            updates.accept(drone.report());
            Optional<PublishedRoute> fresh = routes.from((double) drone.time());
            route = fresh.isPresent() ? fresh : route;
            route.ifPresent(known -> drone.fly(known, REPORT));
            timetable.await((double) (drone.time() - start));
        }
    }
}
