/**
 * The loop of Algorithm 1, which is the same for every shape. {@link io.meander.fit.descent.TransportDescent} is one
 * iteration, and the place to start. {@link io.meander.fit.descent.IterationSchedule} decides how many to run, and
 * whether to start warm (from the last fit) or cold (from scratch). Lengths in h are multiples of
 * {@link io.meander.fit.model.Domain#spacing}.
 */
@NullMarked
package io.meander.fit.descent;

import org.jspecify.annotations.NullMarked;
