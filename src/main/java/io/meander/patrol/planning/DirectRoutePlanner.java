package io.meander.patrol.planning;

import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.geometry.PathFinder;
import io.meander.patrol.motion.MotionLimits;
import io.meander.patrol.motion.MotionPlanner;
import io.meander.patrol.planning.RouteValidator.ValidatedRoute;
import io.meander.patrol.tracking.HoldingAreas;
import io.meander.patrol.tracking.ShiftProgress;
import io.meander.patrol.tracking.ShiftSchedule;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Plans the quickest route from a vehicle's report to an airspace's home. Long steps make a route turn wider and arrive
 * later than the vehicle has to, so where they would cause a warning, these routes use a shorter dt.
 */
final class DirectRoutePlanner {
    /** In seconds. Shorter steps gain nothing that a vehicle could follow. */
    private static final double MIN_DT = 0.25;

    /** A route with shorter steps may have this many, or as many as a whole shift. More might not fit in a record. */
    private static final int MAX_STEPS = 4096;

    /** In seconds. With longer steps, a vehicle that drifts while it holds is brought back too slowly. */
    private static final double MAX_HOLDING_DT = 4;

    /** Unless they remove a warning, shorter steps must save these seconds to be worth losing the later sorties. */
    private static final double MIN_SAVING = 30;

    private final ShiftSchedule shift;
    private @Nullable Airspace narrowed;

    DirectRoutePlanner(ShiftSchedule shift) {
        this.shift = shift;
    }

    /** Plans with the shift's own dt. */
    ValidatedRoute planHome(Airspace airspace, ShiftProgress progress) {
        return plan(airspace, progress, shift.limits.dt(), Integer.MAX_VALUE).orElseThrow();
    }

    /** Plans to the holding point of an airspace from {@link HoldingAreas}. */
    ValidatedRoute planHolding(Airspace holding, ShiftProgress progress) {
        ValidatedRoute route = planHome(holding, progress);
        while (route.dt() > MAX_HOLDING_DT) {
            Optional<ValidatedRoute> finer = planWithStep(holding, progress, route.dt() / 2);
            if (finer.isEmpty()) {
                break;
            }
            route = finer.get();
        }
        return improve(route, holding, progress).orElse(route);
    }

    /** A direct route with shorter steps, if that has fewer warnings than {@code planned} or saves scarce battery. */
    Optional<ValidatedRoute> improve(ValidatedRoute planned, Airspace airspace, ShiftProgress progress) {
        ValidatedRoute best = planned;
        for (double dt = planned.dt() / 2; !best.warnings().isEmpty() || isLate(best, progress); dt /= 2) {
            Optional<ValidatedRoute> finer = planWithStep(airspace, progress, dt);
            if (finer.isEmpty()) {
                break;
            }
            best = isBetter(finer.get(), best, progress, dt) ? finer.get() : best;
        }
        return isBetter(best, planned, progress, MIN_SAVING) ? Optional.of(best) : Optional.empty();
    }

    /** Empty if the steps would be too short or too many. */
    private Optional<ValidatedRoute> planWithStep(Airspace airspace, ShiftProgress progress, double dt) {
        boolean isAllowed = dt >= MIN_DT && shift.canExpress(dt);
        return isAllowed ? plan(narrowed(airspace), progress, dt, Math.max(MAX_STEPS, shift.steps)) : Optional.empty();
    }

    /** The airspace with the margin for short steps. Only the base's can have a wider one, which closes narrow gaps. */
    private Airspace narrowed(Airspace airspace) {
        if (airspace.pathFinder.margin <= airspace.shortStepMargin) {
            return airspace;
        }
        if (narrowed == null) {
            Optional<PathFinder> pathFinder = PathFinder.of(airspace.free, airspace.home, airspace.shortStepMargin);
            narrowed = airspace.confinedTo(pathFinder.orElse(airspace.pathFinder), airspace.home);
        }
        return narrowed;
    }

    private Optional<ValidatedRoute> plan(Airspace airspace, ShiftProgress progress, double dt, int maxSteps) {
        MotionPlanner motionPlanner = new MotionPlanner(airspace, MotionLimits.of(shift.patrol, dt));
        int steps = motionPlanner.stepsHome(progress.pose());
        if (steps > maxSteps) {
            return Optional.empty();
        }
        var sortie = motionPlanner.planSortie(progress.pose(), List.of(), 1, steps);
        return Optional.of(new RouteValidator(airspace).validate(List.of(sortie.path()), progress));
    }

    private boolean isBetter(ValidatedRoute one, ValidatedRoute other, ShiftProgress progress, double minSaving) {
        List<WarningCode> codes = one.warnings().stream().map(Warning::code).toList();
        List<WarningCode> others = other.warnings().stream().map(Warning::code).toList();
        double saving = other.firstSortieSeconds() - one.firstSortieSeconds();
        return others.containsAll(codes)
                && (codes.size() < others.size() || (isLate(other, progress) && saving > minSaving));
    }

    /** Whether it uses over half of the reserve. Long steps end in a long crawl, which each report would restart. */
    private boolean isLate(ValidatedRoute route, ShiftProgress progress) {
        return progress.isReported()
                && route.firstSortieSeconds() > progress.batteryLeft(shift.patrol.endurance()) - shift.reserve() / 2;
    }
}
