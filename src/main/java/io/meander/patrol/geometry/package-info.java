/**
 * Plane geometry on top of JTS: cancellable overlays and buffers, indexed regions, and shortest paths round obstacles.
 * Start at {@link io.meander.patrol.geometry.PathFinder}.
 */
@NullMarked
package io.meander.patrol.geometry;

import org.jspecify.annotations.NullMarked;
