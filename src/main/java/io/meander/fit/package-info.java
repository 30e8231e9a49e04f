/**
 * Algorithm 1 of the paper: transport, move to the barycentres, project. Around that loop are the cold starts, the
 * decision between a warm step and a new start, and the checked result.
 *
 * <p>The public API here is {@link io.meander.fit.Fitter}, which is the place to start, {@link io.meander.fit.Spec},
 * {@link io.meander.fit.Trajectory} and {@link io.meander.fit.Checkpoint}. Every other class is internal, public or not.
 */
@NullMarked
package io.meander.fit;

import org.jspecify.annotations.NullMarked;
