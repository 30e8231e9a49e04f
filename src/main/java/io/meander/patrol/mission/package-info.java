/**
 * A sortie as an autopilot flies it: a few hundred straight legs at set speeds, in place of thousands of timed points,
 * and a geofence. Every leg stays in the airspace, and the whole takes no longer than planned. Start at
 * {@link io.meander.patrol.mission.Mission}.
 */
@NullMarked
package io.meander.patrol.mission;

import org.jspecify.annotations.NullMarked;
