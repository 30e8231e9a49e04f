package io.meander.patrol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans the routes of one patrol. It keeps only what follows from the spec, and is for one thread at a time. */
@SuppressWarnings("DoNotCallSuggester")
public final class Planner {
    /** A route, and what the next plan goes on from. */
    public record Plan(Route route, Flight flight) {}

    /** Prepares the airspace, which may take a while. Throws an {@link io.meander.InputException} if no route can be. */
    public Planner(Patrol patrol, int points, long seed) {}

    /**
     * The route for the rest of the shift.
     *
     * @param last from the plan before, under this spec or another. Null for the first
     * @param reports what the vehicle has reported since, in the order of time
     * @throws io.meander.InputException if there is nothing to patrol, or a report is from too far away
     */
    public Plan plan(Demand demand, @Nullable Flight last, List<Position> reports) {
        throw new UnsupportedOperationException();
    }
}
