/**
 * A sortie as an autopilot flies it: a few hundred straight legs at set speeds, in place of thousands of timed places.
 * Every leg stays in the airspace, and the whole takes no longer than planned. A fence can be laid round it.
 */
@NullMarked
package io.meander.patrol.mission;

import org.jspecify.annotations.NullMarked;
