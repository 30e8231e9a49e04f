/**
 * Routes that a vehicle can fly, and that spend its time where the demand is. This package has the values that go in
 * ({@link io.meander.patrol.Patrol}, {@link io.meander.patrol.Demand}, {@link io.meander.patrol.Position}) and come out
 * ({@link io.meander.patrol.Route}). Start reading at {@code planning.Planner}.
 *
 * <p>Each sub-package uses only those before it: {@code geometry}, {@code airspace}, {@code motion}, {@code tracking},
 * {@code planning}. They work in metres around the base. {@code mission} and {@code map} convert a finished route.
 */
@NullMarked
package io.meander.patrol;

import org.jspecify.annotations.NullMarked;
