package io.meander.engine;

import io.meander.density.Density;

/**
 * What one source's sensors read.
 *
 * @param isPatch whether the update names a place for the values, at column {@code left} and row {@code top}
 */
public record SensorGrid(String source, Density values, boolean isPatch, int left, int top) {}
