/**
 * Draws a route for people. {@link io.meander.patrol.map.RouteMap} lays out the density, the airspace, the sorties and
 * a legend as a list of marks, which SVG and PNG then show alike. It needs no fonts and no display.
 */
@NullMarked
package io.meander.patrol.map;

import org.jspecify.annotations.NullMarked;
