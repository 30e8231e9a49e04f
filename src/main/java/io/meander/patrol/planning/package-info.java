/**
 * Plans routes. {@link io.meander.patrol.planning.Planner} is the entry point. It turns the demand into a density
 * ({@code DemandRasterizer}), chooses between optimizing the remaining sorties ({@code RouteOptimizer}), going straight
 * home and holding, and validates the result.
 */
@NullMarked
package io.meander.patrol.planning;

import org.jspecify.annotations.NullMarked;
