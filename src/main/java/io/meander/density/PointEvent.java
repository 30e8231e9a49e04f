package io.meander.density;

/**
 * Something that happened at one place: in pixels, or at longitude x and latitude y. All four numbers are finite.
 *
 * @param time in seconds since 1970
 * @param weight what it counts while it is new, its category included. Not negative
 */
public record PointEvent(double x, double y, double time, double weight) {}
