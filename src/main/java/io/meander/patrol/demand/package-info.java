/**
 * The density that a route follows: events and sensor readings, smoothed over the pixels that the vehicle can reach.
 * Start at {@link io.meander.patrol.demand.DemandRasterizer}.
 */
@NullMarked
package io.meander.patrol.demand;

import org.jspecify.annotations.NullMarked;
