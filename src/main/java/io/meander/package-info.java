/**
 * Meander draws densities with curves and dots, by optimal transport. Data flows one way: bytes become a density, a
 * fit moves a shape to it, and the trajectory becomes bytes. This package holds only the exception that all the
 * others throw at bad input.
 */
@NullMarked
package io.meander;

import org.jspecify.annotations.NullMarked;
