/**
 * Routes that a vehicle can fly, and that spend its time where the mass is. A {@link io.meander.patrol.planning.Planner} runs
 * Algorithm 1 on a few sites per turn of the route, in metres around the base. Its projection first lays a path inside
 * the airspace and then times it within the vehicle's bounds, so every iterate can be flown.
 */
@NullMarked
package io.meander.patrol;

import org.jspecify.annotations.NullMarked;
