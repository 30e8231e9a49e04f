package io.meander.fit.descent;

import io.meander.fit.model.SolverState;

/**
 * The outcome of one update's iterations, in the coordinates of the working model.
 *
 * @param w2 the transport distance in the last diagram
 */
public record FitResult(
        SolverState state, boolean isWarm, ColdStartBaseline baseline, double w2, StaticSceneDetector staticScene) {}
