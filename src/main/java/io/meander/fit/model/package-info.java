/**
 * The data that the other packages of the fit share. Start at {@link io.meander.fit.model.Domain}, which defines the
 * spacing h, and {@link io.meander.fit.model.SolverState}, which the iterations change.
 */
@NullMarked
package io.meander.fit.model;

import org.jspecify.annotations.NullMarked;
