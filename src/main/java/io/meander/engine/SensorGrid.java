package io.meander.engine;

import io.meander.density.Density;

/**
 * A grid of sensor readings. A job has one layer for each source of such grids.
 *
 * @param isPatch whether the values replace only the part of the layer at column {@code left} and row {@code top}
 */
public record SensorGrid(String source, Density values, boolean isPatch, int left, int top) {}
