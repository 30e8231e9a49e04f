/**
 * Semi-discrete optimal transport. A regular triangulation gives the power diagram, Green's formula its cells' masses
 * and barycentres, and Newton's method with a multigrid solve the potentials that give all cells the same mass. Start
 * at {@link io.meander.transport.TransportSolver}. Internal.
 */
@NullMarked
package io.meander.transport;

import org.jspecify.annotations.NullMarked;
