/**
 * Handles densities whose support is not the whole domain. A <em>void</em> is an area with almost no mass, and an
 * <em>island</em> a connected area of mass between voids. Start at {@link io.meander.fit.support.ActiveSites}.
 */
@NullMarked
package io.meander.fit.support;

import org.jspecify.annotations.NullMarked;
