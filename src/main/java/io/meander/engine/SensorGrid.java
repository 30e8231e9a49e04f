package io.meander.engine;

import io.meander.density.Density;

/** A sensor's readings. They replace its layer, or as a patch the part at column {@code left} and row {@code top}. */
public record SensorGrid(String source, Density values, boolean isPatch, int left, int top) {}
