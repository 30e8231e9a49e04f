package io.meander.patrol;

import io.meander.patrol.Release.Checked;
import io.meander.patrol.Warning.Code;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The quickest routes from a vehicle's report to an airspace's home. Long steps make a route turn wider and arrive later than the
 * vehicle has to, so where they would break a promise, these routes take shorter ones.
 */
final class DirectRoutes {
    /** In seconds. Shorter steps gain nothing that a vehicle could follow. */
    private static final double MIN_DT = 0.25;

    /** A route with shorter steps may have this many, or as many as a whole shift. More might not fit in a record. */
    private static final int MAX_STEPS = 4096;

    /** In seconds. With longer steps, a vehicle that drifts while it holds is brought back too slowly. */
    private static final double MAX_HOLDING_DT = 4;

    /** If they keep no more promises, shorter steps must save these seconds to be worth the loss of the later sorties. */
    private static final double MIN_SAVING = 30;

    private final Patrol patrol;
    private final Shift shift;
    private @Nullable Airspace narrowed;

    DirectRoutes(Patrol patrol, Shift shift) {
        this.patrol = patrol;
        this.shift = shift;
    }

    /** With the shift's own steps. */
    Checked home(Airspace airspace, Progress progress) {
        return fly(airspace, progress, shift.vehicle.dt(), Integer.MAX_VALUE).orElseThrow();
    }

    /** To the home of an airspace from {@link HoldingAreas}. */
    Checked hold(Airspace holding, Progress progress) {
        Checked way = home(holding, progress);
        while (way.dt() > MAX_HOLDING_DT) {
            Optional<Checked> finer = finer(holding, progress, way.dt() / 2);
            if (finer.isEmpty()) {
                break;
            }
            way = finer.get();
        }
        return betterThan(way, holding, progress).orElse(way);
    }

    /** One with shorter steps, if that breaks fewer promises than {@code planned}, or spares a battery that is running out. */
    Optional<Checked> betterThan(Checked planned, Airspace airspace, Progress progress) {
        Checked best = planned;
        for (double dt = planned.dt() / 2; !best.warnings().isEmpty() || isLate(best, progress); dt /= 2) {
            Optional<Checked> finer = finer(airspace, progress, dt);
            if (finer.isEmpty()) {
                break;
            }
            best = isBetter(finer.get(), best, progress, dt) ? finer.get() : best;
        }
        return isBetter(best, planned, progress, MIN_SAVING) ? Optional.of(best) : Optional.empty();
    }

    /** Empty if the steps would be too short or too many. */
    private Optional<Checked> finer(Airspace airspace, Progress progress, double dt) {
        return dt >= MIN_DT && shift.canExpress(dt)
                ? fly(narrowed(airspace), progress, dt, Math.max(MAX_STEPS, shift.steps))
                : Optional.empty();
    }

    /** Only the airspace around the base can have a wider margin, which closes narrow ways. */
    private Airspace narrowed(Airspace airspace) {
        if (airspace.roads.margin <= airspace.fineMargin) {
            return airspace;
        }
        if (narrowed == null) {
            Roadmap roads = Roadmap.of(airspace.free, airspace.home, airspace.fineMargin)
                    .orElse(airspace.roads);
            narrowed = airspace.confinedTo(roads, airspace.home);
        }
        return narrowed;
    }

    private Optional<Checked> fly(Airspace airspace, Progress progress, double dt, int maxSteps) {
        Pilot pilot = new Pilot(airspace, Vehicle.of(patrol, dt));
        int steps = pilot.stepsHome(progress.pose());
        if (steps > maxSteps) {
            return Optional.empty();
        }
        Track track = new Track(pilot.fly(progress.pose(), List.of(), 1, steps).places(), dt);
        return Optional.of(new Release(patrol, airspace).of(List.of(track), progress));
    }

    private boolean isBetter(Checked one, Checked other, Progress progress, double minSaving) {
        List<Code> faults = one.warnings().stream().map(Warning::code).toList();
        List<Code> others = other.warnings().stream().map(Warning::code).toList();
        double saving = other.sorties().get(0).seconds() - one.sorties().get(0).seconds();
        return others.containsAll(faults)
                && (faults.size() < others.size() || (isLate(other, progress) && saving > minSaving));
    }

    /** Whether it uses over half of the reserve. Long steps end in a long crawl, which each report would begin anew. */
    private boolean isLate(Checked route, Progress progress) {
        return progress.isReported()
                && route.sorties().get(0).seconds() > progress.battery(patrol.endurance()) - shift.reserve() / 2;
    }
}
