package io.meander.fit.descent;

import io.meander.fit.model.SolverState;

/** Where the iterations of one update have led. */
public record FitResult(
        SolverState state, boolean isWarm, ColdStartBaseline baseline, double w2, StaticSceneDetector staticScene) {}
