package io.meander.engine;

import io.meander.fit.Trajectory;
import io.meander.patrol.Route;
import java.util.Optional;

/** A job's next state and its result: a route for a patrol, else a trajectory. A new job without data has neither. */
public record Transition(JobState state, Optional<Trajectory> trajectory, Optional<Route> route) {
    static Transition of(JobState state, Trajectory trajectory) {
        return new Transition(state, Optional.of(trajectory), Optional.empty());
    }

    static Transition of(JobState state, Route route) {
        return new Transition(state, Optional.empty(), Optional.of(route));
    }

    public boolean hasResult() {
        return trajectory.isPresent() || route.isPresent();
    }
}
