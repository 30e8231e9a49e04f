/** Reads a curve that a user has drawn, from SVG, CSV or JSON. Start at {@link DrawingReader}. */
@NullMarked
package io.meander.format.drawing;

import org.jspecify.annotations.NullMarked;
