/**
 * Pictures, grids and events as mass. A density is constant on each pixel, which makes its integrals over polygons exact.
 * {@code Density}, {@code Picture}, {@code GreyImage} and {@code ColorImage} are part of the public API.
 */
@NullMarked
package io.meander.density;

import org.jspecify.annotations.NullMarked;
