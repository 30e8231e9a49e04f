package io.meander.density;

/**
 * An event at one place: in pixels, or at longitude x and latitude y. All four numbers are finite.
 *
 * @param time in seconds since 1970
 * @param weight its mass before any decay, times its category's weight. Not negative
 */
public record PointEvent(double x, double y, double time, double weight) {}
