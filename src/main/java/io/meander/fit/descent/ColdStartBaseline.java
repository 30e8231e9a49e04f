package io.meander.fit.descent;

/**
 * The errors that the last cold start reached. Warm updates are compared with them to decide when to restart.
 *
 * @param mismatch its {@link TileMismatch}
 * @param fineError its {@link FineScaleError} for a curve, and else 0
 */
public record ColdStartBaseline(double mismatch, double fineError) {}
