package io.meander.patrol;

import io.meander.density.Density;
import io.meander.density.EventHistogram;
import org.jspecify.annotations.Nullable;

/**
 * The events (at longitude x and latitude y) and sensor readings that determine where a patrol spends its time.
 *
 * @param sensors readings that count like event weights. They span the area's bounding box, with north at the top
 * @param time in seconds since 1970: when the route starts, unless the vehicle has reported its position
 */
public record Demand(EventHistogram events, @Nullable Density sensors, double time) {}
