/**
 * Designs sampling trajectories for magnetic resonance imaging (section 7.2.3 of the paper). Start at
 * {@link io.meander.mri.TrajectoryDesign}, which fits shots within a scanner's limits to a density over k-space.
 * {@code ScanComparison} simulates its scan beside radial and spiral ones. Positions in k-space are in cycles per
 * pixel, with x down the image and y across it. Complex arrays interleave real and imaginary parts. Internal.
 */
@NullMarked
package io.meander.mri;

import org.jspecify.annotations.NullMarked;
