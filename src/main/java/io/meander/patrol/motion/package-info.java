/**
 * Flyable motion through given points: a path of lines and arcs inside the airspace, and speeds along it within the
 * vehicle's bounds. Start at {@link io.meander.patrol.motion.MotionPlanner}.
 */
@NullMarked
package io.meander.patrol.motion;

import org.jspecify.annotations.NullMarked;
