package io.meander.patrol;

import io.meander.InputException;
import io.meander.patrol.Release.Checked;
import io.meander.transport.Transport;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans the routes of one patrol. It keeps only what follows from the spec, and is for one thread at a time. */
public final class Planner {
    private final Patrol patrol;
    private final long seed;
    private final Shift shift;
    private final Airspace airspace;
    private final Survey survey;
    private final HoldingAreas holdingAreas;
    private final Tracker tracker;
    private final Pilot pilot;
    private final DirectRoutes directRoutes;
    private final Release release;
    private final Transport transport = new Transport();

    /** A route, and what the next plan goes on from. */
    public record Plan(Route route, Flight flight) {}

    /** @param ahead the sorties to go on from */
    private record Fit(Checked checked, List<Track> ahead, boolean isWarm, double w2, List<Warning> warnings) {}

    /** Prepares the airspace, which may take a while. Throws an {@link InputException} if there can be no route. */
    public Planner(Patrol patrol, int points, long seed) {
        this(reviewed(patrol), new Shift(patrol, points), seed);
        if (airspace.baseProblem != null) {
            throw Airspace.refusal(airspace.baseProblem);
        }
    }

    private Planner(Patrol patrol, Shift shift, long seed) {
        this.patrol = patrol;
        this.seed = seed;
        this.shift = shift;
        airspace = new Airspace(patrol, shift.vehicle.dt());
        survey = new Survey(patrol, airspace);
        holdingAreas = new HoldingAreas(airspace);
        tracker = new Tracker(patrol, airspace, shift, holdingAreas);
        pilot = new Pilot(airspace, shift.vehicle);
        directRoutes = new DirectRoutes(patrol, shift);
        release = new Release(patrol, airspace);
    }

    private static Patrol reviewed(Patrol patrol) {
        AirspaceReview.check(patrol);
        return patrol;
    }

    /**
     * For a patrol whose vehicle may be out, and needs routes whatever is amiss. What {@link AirspaceReview#check} refuses is a
     * warning here, and if the base is closed, routes hold.
     */
    public static Planner lenient(Patrol patrol, int points, long seed) {
        return new Planner(patrol, new Shift(patrol, points), seed);
    }

    /** What the constructor would have thrown, if a zone or the area closes the base. */
    public Optional<InputException> closedBase() {
        return Optional.ofNullable(airspace.baseProblem).map(Airspace::refusal);
    }

    /**
     * The route for the rest of the shift.
     *
     * @param last from the plan before, under this spec or another. Null for the first
     * @param reports what the vehicle has reported since, in the order of time
     * @throws InputException if there is nothing to patrol and no vehicle to bring home, or a report is from too far away
     */
    public Plan plan(Demand demand, @Nullable Flight last, List<Position> reports) {
        return planAfter(
                demand,
                last,
                reports.stream().map(report -> new AcceptedPosition(report, 0)).toList());
    }

    /** Like {@link #plan}, for a vehicle whose clock may have been reset. */
    public Plan planAfter(Demand demand, @Nullable Flight last, List<AcceptedPosition> reports) {
        long began = System.nanoTime();
        Flight flight = tracker.follow(last, reports, demand.time());
        Progress progress = flight.progress;
        Survey.Result map = survey.of(demand);
        Optional<Airspace> holding = holdingAreas.of(flight);
        Fit fit = holding.isPresent() ? hold(holding.get(), flight) : patrol(map, flight);
        if (holding.isPresent() && overshootsTowardsBase(fit, progress.pose())) {
            holding = Optional.empty();
            fit = patrol(map, flight);
        }
        List<Warning> warnings = new ArrayList<>(fit.checked.warnings());
        warnings.addAll(fit.warnings);
        warnings.addAll(airspace.warnings(fit.checked.places()));
        Route route = new Route(
                patrol,
                chart(map, holding.orElse(airspace)),
                fit.checked.places(),
                Instant.ofEpochMilli(Math.round(1000 * progress.time())),
                fit.checked.dt(),
                fit.checked.recharges(),
                map.unreachable(),
                List.copyOf(warnings),
                fit.isWarm,
                fit.w2,
                Math.round((System.nanoTime() - began) / 1e3) / 1e3);
        return new Plan(route, new Flight(patrol.base(), progress, fit.ahead, fit.w2));
    }

    /** Whether the vehicle cannot help crossing the zone that cuts it off, and then has an open way to base. */
    private boolean overshootsTowardsBase(Fit held, Pose pose) {
        return pose.speed() > 0
                && held.checked.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.NO_FLY_ZONE)
                && !holdingAreas.isCutOff(pose.ahead(pose.speed() * pose.speed() / (2 * patrol.maxAccel())));
    }

    private Fit patrol(Survey.Result map, Flight flight) {
        Fit fit = map.density().total() > 0 ? cover(map, flight) : goHome(map, flight.progress);
        return directRoutes
                .betterThan(fit.checked, airspace, flight.progress)
                .map(direct -> new Fit(direct, direct.sorties(), false, 0, fit.warnings))
                .orElse(fit);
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
        return new Fit(release.of(sorties, progress), sorties, isWarm, coverage.distance(), List.of());
    }

    /** A vehicle that is under way needs a route even if there is nothing to patrol. */
    private Fit goHome(Survey.Result map, Progress progress) {
        if (!progress.isReported()) {
            throw survey.nothingToPatrol(map);
        }
        Checked way = directRoutes.home(airspace, progress);
        Warning idle = new Warning(
                Warning.Code.NOTHING_TO_PATROL, "nothing within reach calls for a patrol; the route leads home");
        return new Fit(way, way.sorties(), false, 0, List.of(idle));
    }

    /** A vehicle that has never reported may be flying its last route, so that is kept for its first report. */
    private Fit hold(Airspace holding, Flight flight) {
        Progress progress = flight.progress;
        String cause = airspace.baseProblem == null
                ? "no-fly zones or the area's border close every way to base"
                : "the base is closed (" + airspace.baseProblem + ")";
        if (airspace.baseProblem != null && tracker.isLanded(progress)) {
            String advice = progress.isReported()
                    ? ", so the route stays where the vehicle stands; do not take off"
                    : ", so the route stays there; do not take off, and if in the air, stop and send a position";
            Checked standing = release.standing(progress.pose().place(), shift.vehicle.dt());
            return new Fit(standing, flight.sorties, false, 0, baseUnreachable(cause + advice));
        }
        Checked way = directRoutes.hold(holding, progress);
        String advice = String.format(
                Locale.ROOT,
                ", so the route ends %s from it; hold there, or land before the battery's %.0f s are over",
                Airspace.metres(holding.home.distance(Airspace.BASE)),
                Math.floor(Math.max(0, progress.battery(patrol.endurance()))));
        return new Fit(way, way.sorties(), false, 0, baseUnreachable(cause + advice));
    }

    private static List<Warning> baseUnreachable(String reason) {
        return List.of(new Warning(Warning.Code.BASE_UNREACHABLE, reason));
    }

    /** The map that a first {@link #plan} for {@code demand} has. */
    public Chart chart(Demand demand) {
        return chart(demand, null);
    }

    /** The map of the plan for {@code demand} that has left {@code flight}. */
    public Chart chart(Demand demand, @Nullable Flight flight) {
        return chart(
                survey.of(demand),
                holdingAreas.of(tracker.follow(flight, List.of(), 0)).orElse(airspace));
    }

    private static Chart chart(Survey.Result map, Airspace airspace) {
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
