/**
 * Finds short paths through points: the start of a curve, and the order in which a plotter visits dots. Start at
 * {@link io.meander.tour.TourBuilder}. It knows no densities. Internal.
 */
@NullMarked
package io.meander.tour;

import org.jspecify.annotations.NullMarked;
