/**
 * Turns pictures, sensor grids and events into densities. A density is constant on each pixel, which makes its
 * integrals over polygons exact. Start at {@link io.meander.density.Density}. Only it, {@code Picture},
 * {@code GreyImage} and {@code ColorImage} are part of the public API.
 */
@NullMarked
package io.meander.density;

import org.jspecify.annotations.NullMarked;
