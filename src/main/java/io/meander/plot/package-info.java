/**
 * Lays a trajectory out for drawing, in no particular file format: its place on the page, which pen draws what and in
 * which order, and how much ink matches a tone. Start at {@link io.meander.plot.PlotSettings}; {@code PenPathBuilder}
 * makes a plotter's strokes, and {@code RasterRenderer} an image. Internal.
 */
@NullMarked
package io.meander.plot;

import org.jspecify.annotations.NullMarked;
