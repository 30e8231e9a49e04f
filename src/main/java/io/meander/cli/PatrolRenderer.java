package io.meander.cli;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.cli.console.Plurals;
import io.meander.cli.input.IncidentFile;
import io.meander.engine.Job;
import io.meander.format.message.WarningText;
import io.meander.patrol.Demand;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One shift's route over a table of incidents. */
public record PatrolRenderer(Route route) {
    /** Throws an {@link InputException} if the job's patrol can have no route, whatever the incidents. */
    public static Planner planner(Job job) {
        return new Planner(
                job.patrol().orElseThrow(), job.spec().points(), job.spec().seed());
    }

    /** Like {@link #planner}, but returns the error of a closed base, which a stream with a route accepts. */
    static Optional<InputException> closedBase(Job job) {
        return job.patrol().flatMap(patrol -> {
            AirspaceReview.check(patrol);
            return Planner.lenient(patrol, job.spec().points(), job.spec().seed())
                    .closedBase();
        });
    }

    /** A stream would fly its prior and wait for other events, but no more will come to a table. */
    static PatrolRenderer of(Planner planner, IncidentFile table, double takeOff) {
        Route route = planner.plan(new Demand(table.histogram(), null, takeOff), null, List.of())
                .route();
        if (route.unreachable() >= 1) {
            throw new InputException(
                    Code.NO_MASS,
                    "no incident lies where the vehicle can go; check the area, the zones and the endurance, and that"
                            + " longitude and latitude are not swapped");
        }
        return new PatrolRenderer(route);
    }

    void report(PrintWriter err) {
        err.printf(
                Locale.ROOT,
                "Planned %s of %.0f s in all, with %d points, in %.1f s%n",
                Plurals.count(route.sorties().size(), "sortie"),
                route.dt() * (route.places().size() - 1),
                route.places().size(),
                route.solveMillis() / 1000);
        if (route.unreachable() > 0) {
            BigDecimal percent = new BigDecimal(100 * route.unreachable(), new MathContext(3));
            err.println(percent.toPlainString() + "% of the incidents' weight is unreachable: outside the area,"
                    + " in or behind a no-fly zone, or too far from base");
        }
        report(route.warnings(), err);
    }

    static void report(List<Warning> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println(WarningText.of(warning.code().label(), warning.reason())));
    }
}
