/** JSON updates: specs ({@link SpecJson}), and events, grids and positions ({@link ObservationJson}). */
@NullMarked
package io.meander.format.update;

import org.jspecify.annotations.NullMarked;
