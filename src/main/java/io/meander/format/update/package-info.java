/**
 * The JSON updates that a stream receives: specs ({@link SpecJson}, with a patrol's GeoJSON), and events, grids and
 * positions ({@link ObservationJson}).
 */
@NullMarked
package io.meander.format.update;

import org.jspecify.annotations.NullMarked;
