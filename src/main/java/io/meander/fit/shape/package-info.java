/**
 * The {@link io.meander.fit.descent.ShapeModel}s for dots, dashes and curves: their constraints, cold starts and final
 * checks. Start at {@link io.meander.fit.shape.DotModel}, the simplest, and then read {@code CurveModel}.
 */
@NullMarked
package io.meander.fit.shape;

import org.jspecify.annotations.NullMarked;
