package io.meander.fit;

/**
 * What the last cold start reached, against which warm ones are judged.
 *
 * @param mismatch its {@link Mismatch}
 * @param grain its {@link Grain} if it was of a curve, or else 0
 */
record Baseline(double mismatch, double grain) {}
