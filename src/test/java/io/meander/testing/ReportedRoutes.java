package io.meander.testing;

import static io.meander.patrol.TestTown.accepted;

import io.meander.density.EventHistogram;
import io.meander.patrol.Demand;
import io.meander.patrol.Position;
import io.meander.patrol.Route;
import io.meander.patrol.SampleRoute;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import java.util.OptionalDouble;

/** Routes of a patrol that has had one position, and no event. */
public final class ReportedRoutes {
    private ReportedRoutes() {}

    /** For a vehicle that stands this many metres east of the base. Without an area there is nothing to patrol. */
    public static Route standing(SampleRoute sample, double east) {
        Route like = sample.route();
        Position position = new Position(
                like.chart().projection().toDegrees(east, 0),
                OptionalDouble.empty(),
                OptionalDouble.of(0),
                0,
                OptionalDouble.empty());
        return new Planner(new AirspaceReview(like.patrol()), like.places().size(), 0)
                .plan(new Demand(EventHistogram.EMPTY, null, 0), null, accepted(position))
                .route();
    }
}
