package io.meander.patrol;

import io.meander.density.Density;
import io.meander.density.EventHistogram;
import org.jspecify.annotations.Nullable;

/**
 * What calls for a patrol's time.
 *
 * @param events at longitude x and latitude y
 * @param sensors readings that count like the weights of events. They span the area's bounding box, with north at the top
 * @param time in seconds since 1970: when the route starts, unless the vehicle has reported its position
 */
public record Demand(EventHistogram events, @Nullable Density sensors, double time) {}
