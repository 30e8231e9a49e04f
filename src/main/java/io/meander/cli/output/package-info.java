/**
 * Writes a command's output files so that a failure leaves the existing ones unchanged. Start with
 * {@link io.meander.cli.output.FrameWriter} for drawings, and {@link io.meander.cli.output.RouteOutputs} for routes.
 */
@NullMarked
package io.meander.cli.output;

import org.jspecify.annotations.NullMarked;
