/**
 * The state of a vehicle in its shift: where it is, what it has flown, its battery, and the sorties that remain.
 * {@link io.meander.patrol.tracking.FlightTracker} updates the stored {@link io.meander.patrol.tracking.Flight}.
 */
@NullMarked
package io.meander.patrol.tracking;

import org.jspecify.annotations.NullMarked;
