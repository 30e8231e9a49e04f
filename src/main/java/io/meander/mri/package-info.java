/**
 * Sampling in magnetic resonance imaging (section 7.2.3 of the paper). A {@link io.meander.mri.TrajectoryDesign} fits shots that a
 * scanner can play to a density over k-space, and a {@link io.meander.mri.ScanComparison} simulates its scan beside radial and
 * spiral ones. Places in k-space are in cycles per pixel, with x down the image and y across it, and complex arrays hold
 * real and imaginary parts in turn. Internal.
 */
@NullMarked
package io.meander.mri;

import org.jspecify.annotations.NullMarked;
