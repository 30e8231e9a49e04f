package io.meander.patrol.planning;

import io.meander.InputException;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Demand;
import io.meander.patrol.Patrol;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.motion.Pose;
import io.meander.patrol.motion.SampledPath;
import io.meander.patrol.planning.RouteValidator.ValidatedRoute;
import io.meander.patrol.tracking.Flight;
import io.meander.patrol.tracking.FlightTracker;
import io.meander.patrol.tracking.HoldingAreas;
import io.meander.patrol.tracking.ShiftProgress;
import io.meander.patrol.tracking.ShiftSchedule;
import io.meander.transport.TransportSolver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans a patrol's routes. It caches what follows from the spec; all state is in {@link Flight}. Not thread-safe. */
public final class Planner {
    private final AirspaceReview review;
    private final Patrol patrol;
    private final long seed;
    private final ShiftSchedule shift;
    private final Airspace airspace;
    private final DemandRasterizer rasterizer;
    private final HoldingAreas holdingAreas;
    private final FlightTracker tracker;
    private final DirectRoutePlanner directPlanner;
    private final RouteValidator validator;
    private final TransportSolver transport = new TransportSolver();

    /** A route, and the state for the next plan. */
    public record RoutePlan(Route route, Flight flight) {}

    /** @param ahead the sorties that the next plan starts from */
    private record RouteDraft(
            ValidatedRoute validated, List<SampledPath> ahead, boolean isWarm, double w2, List<Warning> warnings) {
        static RouteDraft direct(ValidatedRoute route, List<Warning> warnings) {
            return new RouteDraft(route, route.sorties(), false, 0, warnings);
        }
    }

    /**
     * Prepares the airspace, which may take a while. A vehicle may be in the air and need routes whatever is wrong, so
     * what {@link AirspaceReview#check} refuses is only a warning here, and a closed base gets routes that hold.
     *
     * @throws InputException if there can be no route at all
     */
    public Planner(AirspaceReview review, int points, long seed) {
        this.review = review;
        patrol = review.patrol;
        this.seed = seed;
        shift = new ShiftSchedule(patrol, points);
        airspace = new Airspace(review, shift.limits.dt());
        rasterizer = new DemandRasterizer(airspace);
        holdingAreas = new HoldingAreas(airspace);
        tracker = new FlightTracker(airspace, shift, holdingAreas);
        directPlanner = new DirectRoutePlanner(shift);
        validator = new RouteValidator(airspace);
    }

    /** The error with which to refuse a new patrol, if a zone or the area closes its base. */
    public Optional<InputException> closedBase() {
        return Optional.ofNullable(airspace.baseProblem).map(Patrol::refusal);
    }

    /**
     * The route for the rest of the shift.
     *
     * @param last from the plan before, under this spec or another. Null for the first
     * @param reports what the vehicle has reported since, in the order of time
     * @throws InputException if there is nothing to patrol and no vehicle to bring home, or a report is too far away
     */
    public RoutePlan plan(Demand demand, @Nullable Flight last, List<AcceptedPosition> reports) {
        long began = System.nanoTime();
        Flight flight = tracker.update(last, reports, demand.time());
        ShiftProgress progress = flight.progress();
        DemandRaster raster = rasterizer.rasterize(demand);
        Optional<Airspace> holding = holdingAreas.of(flight);
        RouteDraft draft = holding.isPresent() ? planHolding(holding.get(), flight) : planPatrol(raster, flight);
        if (holding.isPresent() && overshootsTowardsBase(draft, progress.pose())) {
            holding = Optional.empty();
            draft = planPatrol(raster, flight);
        }
        List<Warning> warnings = new ArrayList<>(draft.validated.warnings());
        warnings.addAll(draft.warnings);
        warnings.addAll(review.warnings(draft.validated.places()));
        Route route = new Route(
                patrol,
                holding.orElse(airspace).chart(raster.density(), raster.grid().extent()),
                draft.validated.places(),
                Instant.ofEpochMilli(Math.round(1000 * progress.time())),
                draft.validated.dt(),
                draft.validated.recharges(),
                raster.unreachable(),
                List.copyOf(warnings),
                draft.isWarm,
                draft.w2,
                Math.round((System.nanoTime() - began) / 1e3) / 1e3);
        return new RoutePlan(route, new Flight(patrol.base(), progress, draft.ahead, draft.w2));
    }

    /** Whether the vehicle cannot help crossing the zone that cuts it off, and then has an open way to base. */
    private boolean overshootsTowardsBase(RouteDraft held, Pose pose) {
        return pose.speed() > 0
                && held.validated.warnings().stream().anyMatch(warning -> warning.code() == WarningCode.NO_FLY_ZONE)
                && !holdingAreas.isCutOff(pose.ahead(pose.speed() * pose.speed() / (2 * patrol.maxAccel())));
    }

    private RouteDraft planPatrol(DemandRaster raster, Flight flight) {
        ShiftProgress progress = flight.progress();
        RouteDraft draft = raster.density().total() > 0 ? optimize(raster, flight) : planHome(raster, progress);
        Optional<ValidatedRoute> better = directPlanner.improve(draft.validated, airspace, progress);
        return better.map(direct -> RouteDraft.direct(direct, draft.warnings)).orElse(draft);
    }

    private RouteDraft optimize(DemandRaster raster, Flight flight) {
        RouteOptimizer optimizer = new RouteOptimizer(airspace, shift, transport, raster, flight);
        boolean isWarm = flight.sorties().size() >= optimizer.steps.size() && flight.w2() > 0;
        List<SampledPath> sorties = isWarm
                ? optimizer.optimizeWarm(flight.sorties(), flight.w2())
                : optimizer.optimizeCold(new InitialTourBuilder(airspace, shift.limits, raster, seed));
        ValidatedRoute route = validator.validate(sorties, flight.progress());
        return new RouteDraft(route, sorties, isWarm, optimizer.distance(), List.of());
    }

    /** A vehicle that is under way needs a route even if there is nothing to patrol. */
    private RouteDraft planHome(DemandRaster raster, ShiftProgress progress) {
        if (!progress.isReported()) {
            throw rasterizer.nothingToPatrol(raster);
        }
        String reason = "nothing within reach calls for a patrol; the route leads home";
        Warning idle = new Warning(WarningCode.NOTHING_TO_PATROL, reason);
        return RouteDraft.direct(directPlanner.planHome(airspace, progress), List.of(idle));
    }

    /** Plans for an unreachable base. A vehicle that has never reported may be on its last route, so that is kept. */
    private RouteDraft planHolding(Airspace holding, Flight flight) {
        ShiftProgress progress = flight.progress();
        String cause = airspace.baseProblem == null
                ? "no-fly zones or the area's border close every way to base"
                : "the base is closed (" + airspace.baseProblem + ")";
        if (airspace.baseProblem != null && tracker.isLanded(progress)) {
            String advice = progress.isReported()
                    ? ", so the route stays where the vehicle stands; do not take off"
                    : ", so the route stays there; do not take off, and if in the air, stop and send a position";
            ValidatedRoute standing = validator.standing(progress.pose().place(), shift.limits.dt());
            return new RouteDraft(standing, flight.sorties(), false, 0, baseUnreachable(cause + advice));
        }
        ValidatedRoute direct = directPlanner.planHolding(holding, progress);
        long battery = (long) Math.max(0, progress.batteryLeft(patrol.endurance()));
        String advice = ", so the route ends " + Airspace.formatLength(holding.home.distance(Airspace.BASE))
                + " from it; hold there, or land before the battery's " + battery + " s are over";
        return RouteDraft.direct(direct, baseUnreachable(cause + advice));
    }

    private static List<Warning> baseUnreachable(String reason) {
        return List.of(new Warning(WarningCode.BASE_UNREACHABLE, reason));
    }

    /** The chart of the plan for {@code demand} that returned {@code flight}. */
    public PatrolChart chart(Demand demand, @Nullable Flight flight) {
        DemandRaster raster = rasterizer.rasterize(demand);
        Airspace flown = holdingAreas.of(tracker.update(flight, List.of(), 0)).orElse(airspace);
        return flown.chart(raster.density(), raster.grid().extent());
    }

    /** The power diagrams built for all plans so far: a measure of work that does not depend on the machine. */
    long diagrams() {
        return transport.diagramCount();
    }
}
