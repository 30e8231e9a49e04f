package io.meander.cli;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.cli.input.IncidentFile;
import io.meander.engine.Engine;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.engine.Update;
import io.meander.format.message.WarningText;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.text.Wording;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Plans the route of one shift over a table of incidents, for {@code render}. */
final class PatrolRenderer {
    private final Engine engine = new Engine();

    /** Prepares the airspace. Throws an {@link InputException} if there can be no route, whatever the incidents. */
    PatrolRenderer(Job job) {
        engine.apply(JobState.NEW, new Update.NewJob(job, 0));
    }

    /** Refuses a table with no incident in reach. A stream would patrol by its prior, and wait for further events. */
    Route plan(IncidentFile table, double takeOff) {
        Route route =
                engine.apply(table.state(), new Update.TakeOff(takeOff)).route().orElseThrow();
        if (route.unreachable() >= 1) {
            String remedy =
                    "check the area, the zones and the endurance, and that longitude and latitude are not swapped";
            throw new InputException(Code.NO_MASS, "no incident lies where the vehicle can go; " + remedy);
        }
        return route;
    }

    static void report(Route route, PrintWriter err) {
        String sorties = Wording.count(route.sorties().size(), "sortie");
        int points = route.places().size();
        err.printf(
                Locale.ROOT,
                "Planned %s of %.0f s in all, with %d points, in %.1f s%n",
                sorties,
                route.dt() * (points - 1),
                points,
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
