package io.meander.fit;

/**
 * Where the iterations of one update have led.
 *
 * @param baseline the {@link Mismatch} that the last cold start reached
 */
record Fit(Layout layout, boolean isWarm, double baseline, double w2) {}
