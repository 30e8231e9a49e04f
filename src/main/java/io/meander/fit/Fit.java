package io.meander.fit;

/** Where the iterations of one update have led. */
record Fit(Layout layout, boolean isWarm, Baseline baseline, double w2, Stillness stillness) {}
