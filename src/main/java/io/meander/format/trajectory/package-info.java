/** Writes a trajectory as JSON, CSV, SVG, PNG, G-code or HPGL. A new format starts at {@link TrajectoryFormat}. */
@NullMarked
package io.meander.format.trajectory;

import org.jspecify.annotations.NullMarked;
