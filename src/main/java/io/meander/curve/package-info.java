/**
 * Projects curves on their constraints: bounds on speed and acceleration, equal steps, pins, closure and a mean. Start
 * at {@link io.meander.curve.CurveConstraints}. {@code AdmmProjector} handles bounds alone and {@code NewtonProjector}
 * all the rest; {@code CurveFinisher} then makes the result exactly admissible. It knows no densities. Internal.
 */
@NullMarked
package io.meander.curve;

import org.jspecify.annotations.NullMarked;
