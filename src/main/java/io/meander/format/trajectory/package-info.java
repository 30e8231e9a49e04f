/**
 * Writes a trajectory as a file: JSON, CSV, SVG, PNG, G-code or HPGL. Start at {@link TrajectoryFormat}, where a new
 * format is added.
 */
@NullMarked
package io.meander.format.trajectory;

import org.jspecify.annotations.NullMarked;
