package io.meander.fit;

/** Where the iterations of one update have led. */
record FitResult(
        SolverState state, boolean isWarm, ColdStartBaseline baseline, double w2, StaticSceneDetector staticScene) {}
