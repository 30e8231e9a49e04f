/**
 * Short paths through points. A curve starts as one, and a plotter visits dots in the order of one. Internal, and
 * ignorant of densities.
 */
@NullMarked
package io.meander.tour;

import org.jspecify.annotations.NullMarked;
