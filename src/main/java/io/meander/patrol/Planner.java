package io.meander.patrol;

import io.meander.InputException;
import io.meander.transport.Transport;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Plans the routes of one patrol. It keeps only what follows from the spec, and is for one thread at a time. */
public final class Planner {
    private final Patrol patrol;
    private final long seed;
    private final Shift shift;
    private final Airspace airspace;
    private final Survey survey;
    private final Tracker tracker;
    private final Pilot pilot;
    private final Release release;
    private final Transport transport = new Transport();

    /** A route, and what the next plan goes on from. */
    public record Plan(Route route, Flight flight) {}

    private record Fit(List<Track> sorties, boolean isWarm, double w2, List<Warning> warnings) {}

    /** Prepares the airspace, which may take a while. Throws an {@link InputException} if there can be no route. */
    public Planner(Patrol patrol, int points, long seed) {
        this.patrol = patrol;
        this.seed = seed;
        shift = new Shift(patrol, points);
        airspace = new Airspace(patrol, shift.vehicle.dt());
        if (airspace.baseProblem != null) {
            throw Airspace.refusal(airspace.baseProblem);
        }
        survey = new Survey(patrol, airspace);
        tracker = new Tracker(patrol, airspace, shift);
        pilot = new Pilot(airspace, shift.vehicle);
        release = new Release(patrol, airspace);
    }

    /**
     * The route for the rest of the shift.
     *
     * @param last from the plan before, under this spec or another. Null for the first
     * @param reports what the vehicle has reported since, in the order of time
     * @throws InputException if there is nothing to patrol and no vehicle to bring home, or a report is from too far away
     */
    public Plan plan(Demand demand, @Nullable Flight last, List<Position> reports) {
        long began = System.nanoTime();
        Flight flight = tracker.follow(last, reports, demand.time());
        Progress progress = flight.progress;
        Survey.Result map = survey.of(demand);
        Fit fit = map.density().total() > 0 ? cover(map, flight) : goHome(map, progress);
        Release.Checked checked = release.of(fit.sorties, progress);
        Route route = new Route(
                patrol,
                chart(map),
                checked.places(),
                Instant.ofEpochMilli(Math.round(1000 * progress.time())),
                shift.vehicle.dt(),
                checked.recharges(),
                map.unreachable(),
                Stream.of(checked.warnings(), fit.warnings, airspace.warnings(checked.places()))
                        .flatMap(List::stream)
                        .toList(),
                fit.isWarm,
                fit.w2,
                Math.round((System.nanoTime() - began) / 1e3) / 1e3);
        return new Plan(route, new Flight(patrol.base(), progress, fit.sorties, fit.w2));
    }

    private Fit cover(Survey.Result map, Flight flight) {
        Progress progress = flight.progress;
        int stepsHome = progress.isReported() ? pilot.stepsHome(progress.pose()) : 0;
        List<Integer> steps =
                progress.isReported() ? shift.rest(progress, flight.sorties.size(), stepsHome) : shift.whole();
        Coverage coverage = new Coverage(airspace, shift, transport, map, progress, steps, steps.get(0) == stepsHome);
        boolean isWarm = flight.sorties.size() >= steps.size() && flight.w2 > 0;
        List<Track> sorties = isWarm
                ? coverage.follow(flight.sorties, flight.w2)
                : coverage.fit(new Sweep(airspace, shift.vehicle, map, seed)
                        .sorties(progress.pose().place(), steps));
        return new Fit(sorties, isWarm, coverage.distance(), List.of());
    }

    /** A vehicle that is under way needs a route even if there is nothing to patrol. */
    private Fit goHome(Survey.Result map, Progress progress) {
        if (!progress.isReported()) {
            throw survey.nothingToPatrol(map);
        }
        List<Coordinate> way = pilot.fly(progress.pose(), List.of(), 1, pilot.stepsHome(progress.pose()))
                .places();
        Warning idle = new Warning(
                Warning.Code.NOTHING_TO_PATROL, "nothing within reach calls for a patrol; the route leads home");
        return new Fit(List.of(new Track(way, shift.vehicle.dt())), false, 0, List.of(idle));
    }

    /** The map that a {@link #plan} for {@code demand} has. */
    public Chart chart(Demand demand) {
        return chart(survey.of(demand));
    }

    private Chart chart(Survey.Result map) {
        return new Chart(
                airspace.ground,
                airspace.area,
                airspace.zones,
                airspace.keepOut,
                airspace.free.shape,
                map.density(),
                map.grid().extent());
    }

    /** The diagrams of all plans so far: a measure of work that does not depend on the machine. */
    long diagrams() {
        return transport.diagrams();
    }
}
