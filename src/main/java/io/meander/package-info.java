/**
 * Meander draws densities with curves and dots, by optimal transport. Data flows one way: bytes become a density, a fit
 * moves a shape to it, and the trajectory becomes bytes. Start at {@link io.meander.fit.Fitter}. This package holds
 * what all others need to report bad input.
 */
@NullMarked
package io.meander;

import org.jspecify.annotations.NullMarked;
