/**
 * The set of admissible curves, and the projection on it. ADMM comes close to the nearest admissible curve, and a
 * vehicle that follows its result makes the bounds exact. Internal, and ignorant of densities.
 */
@NullMarked
package io.meander.curve;

import org.jspecify.annotations.NullMarked;
