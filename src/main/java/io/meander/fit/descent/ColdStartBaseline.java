package io.meander.fit.descent;

/**
 * What the last cold start reached, against which warm ones are judged.
 *
 * @param mismatch its {@link TileMismatch}
 * @param fineError its {@link FineScaleError} if it was of a curve, or else 0
 */
public record ColdStartBaseline(double mismatch, double fineError) {}
