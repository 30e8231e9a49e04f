/**
 * Fits dots, dashes or curves to a density, by Algorithm 1 of the paper. The public API here is
 * {@link io.meander.fit.Fitter}, which is the place to start, {@link io.meander.fit.Spec},
 * {@link io.meander.fit.Trajectory} and {@link io.meander.fit.Checkpoint}.
 *
 * <p>Every other class is internal, public or not. Those in this package read a spec or build a trajectory; the
 * algorithm is in the packages below, which never use this one. Each of them uses only those after it: {@code shape},
 * {@code descent}, {@code support}, {@code sampling}, {@code model}.
 */
@NullMarked
package io.meander.fit;

import org.jspecify.annotations.NullMarked;
