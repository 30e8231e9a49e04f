/**
 * Pictures and grids as mass. A density is constant on each pixel, which makes its integrals over polygons exact.
 * Both classes are part of the public API.
 */
@NullMarked
package io.meander.density;

import org.jspecify.annotations.NullMarked;
