/**
 * Where a patrol may fly. {@link io.meander.patrol.airspace.AirspaceReview} validates the area and the no-fly zones,
 * and {@link io.meander.patrol.airspace.Airspace} turns them into the free region in metres.
 */
@NullMarked
package io.meander.patrol.airspace;

import org.jspecify.annotations.NullMarked;
