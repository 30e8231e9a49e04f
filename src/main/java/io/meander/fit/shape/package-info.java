/**
 * The implementations of {@link io.meander.fit.descent.ShapeModel} for dots, dashes and curves, with their cold starts.
 * Start at {@link io.meander.fit.shape.DotModel}, the simplest.
 */
@NullMarked
package io.meander.fit.shape;

import org.jspecify.annotations.NullMarked;
