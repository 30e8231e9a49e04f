/**
 * Places points on a density, and reads values at them, without solving a transport problem. Start at
 * {@link io.meander.fit.sampling.StratifiedSampler}, which every cold start uses.
 */
@NullMarked
package io.meander.fit.sampling;

import org.jspecify.annotations.NullMarked;
