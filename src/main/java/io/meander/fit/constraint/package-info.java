/**
 * Resolves the constraints of a curve for one domain, explains those that cannot be met, and rounds and validates the
 * result of any shape. Start at {@link io.meander.fit.constraint.ResolvedCurveSpec}.
 */
@NullMarked
package io.meander.fit.constraint;

import org.jspecify.annotations.NullMarked;
