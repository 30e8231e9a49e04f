package io.meander.cli.demo;

import io.meander.cli.feed.Pacer;
import io.meander.cli.feed.UpdateFeed;
import io.meander.density.PointEvent;
import io.meander.engine.Engine;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.engine.Update;
import io.meander.format.incident.EventUpdateWriter;
import io.meander.format.incident.Incident;
import io.meander.patrol.PatrolChart;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The simulation behind {@code demo --patrol}: it sends incidents, and the positions of a vehicle that flies the
 * published routes. Simulated time stops while a route is planned, so a slow machine shows the same flight, only later.
 */
public final class DemoPatrol {
    /** The simulated time between two position updates. */
    private static final int REPORT_INTERVAL_SECONDS = 30;

    /** Incidents begin this long before the first take-off. */
    private static final int HISTORY_SECONDS = 3600;

    private final Job job;
    private final double speedUp;
    private final DemoIncidents incidents;
    private final DemoDrone drone;

    /** The routes that the stream publishes. */
    @FunctionalInterface
    interface RouteSupplier {
        /** Waits for the next route that starts at {@code time} or later. Empty after a time-out. */
        Optional<PublishedRoute> awaitRoute(double time) throws IOException, InterruptedException;
    }

    /** Begins at {@code start}, in seconds since 1970. A trial plan finds a fault in the spec before anything runs. */
    public DemoPatrol(Job job, long start, double speedUp) {
        this.job = job;
        this.speedUp = speedUp;
        var patrol = job.patrol().orElseThrow();
        Engine engine = new Engine();
        JobState checked = engine.apply(JobState.NEW, new Update.NewJob(job, 0)).state();
        PointEvent atBase = new PointEvent(patrol.base().lon(), patrol.base().lat(), 0, 1);
        Update trial = new Update.NewEvents(List.of(atBase), 0);
        PatrolChart chart = engine.apply(checked, trial).route().orElseThrow().chart();
        long seed = job.spec().seed();
        incidents = new DemoIncidents(chart.projection(), chart.free(), (double) (start - HISTORY_SECONDS), seed);
        drone = new DemoDrone(patrol, start, seed);
    }

    public Job job() {
        return job;
    }

    /** Runs, shift after shift, until the thread is interrupted. If no new route comes, the vehicle keeps its last. */
    public void play(UpdateFeed.UpdateSink updates, RouteSupplier routes) throws IOException, InterruptedException {
        Pacer pacer = Pacer.start(speedUp);
        Optional<PublishedRoute> route = Optional.empty();
        for (long start = drone.time(); ; ) {
            List<Incident> newIncidents = incidents.generateUntil((double) drone.time());
            if (!newIncidents.isEmpty()) {
                updates.accept(EventUpdateWriter.write(newIncidents, true));
            }
            updates.accept(drone.positionUpdate());
            Optional<PublishedRoute> fresh = routes.awaitRoute((double) drone.time());
            route = fresh.isPresent() ? fresh : route;
            route.ifPresent(known -> drone.fly(known, REPORT_INTERVAL_SECONDS));
            pacer.await((double) (drone.time() - start));
        }
    }
}
