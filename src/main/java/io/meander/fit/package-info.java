/**
 * Algorithm 1 of the paper: transport, move to the barycentres, project. Around that loop are the cold starts, the
 * decision between a warm step and a new start, and the checked result. The public classes here are the public API:
 * start at {@link io.meander.fit.Fitter}.
 */
@NullMarked
package io.meander.fit;

import org.jspecify.annotations.NullMarked;
