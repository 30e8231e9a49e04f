package io.meander.patrol;

import io.meander.density.Density;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The airspace and the density that a route was planned on, in the metres of {@code projection}, whose centre is the
 * base. The geometries must not be modified.
 *
 * @param area polygons, or null if the patrol names none
 * @param zones the no-fly zones as given: polygons, lines and points
 * @param keepOut polygons that cover the zones and their clearance
 * @param free one polygon, perhaps with holes: where the route may be
 * @param density in square pixels that fill {@code extent}, with north at the top
 */
public record PatrolChart(
        LocalProjection projection,
        @Nullable Geometry area,
        Geometry zones,
        Geometry keepOut,
        Geometry free,
        Density density,
        Envelope extent) {}
