package io.meander.format;

import io.meander.InputException;
import io.meander.patrol.Ground;
import io.meander.patrol.LonLat;

/** Longitudes and latitudes in JSON, and what is likely wrong with those that are out of range. */
final class Degrees {
    /** Some maps count longitude from 0 to 360, or go on past 180 so that a shape stays in one piece. */
    private static final double MOST_LONGITUDE = 360;

    private Degrees() {}

    /** The place in the members {@code lon} and {@code lat}, with its longitude from −180 to 180. */
    static LonLat read(Field owner) {
        double lon = owner.get("lon").number();
        double lat = owner.get("lat").number();
        check(owner, lon, lat);
        return new LonLat(Ground.wrap(lon), lat);
    }

    static void check(Field place, double lon, double lat) {
        if (Math.abs(lon) <= MOST_LONGITUDE && Math.abs(lat) <= 90) {
            return;
        }
        String cure;
        if (Math.abs(lon) <= 90 && Math.abs(lat) <= MOST_LONGITUDE) {
            cure = "they seem to be swapped, as a latitude is from -90 to 90";
        } else if (Math.max(Math.abs(lon), Math.abs(lat)) > MOST_LONGITUDE) {
            cure = "these seem to be projected coordinates, so convert them to degrees on WGS 84";
        } else {
            cure = "a latitude must be from -90 to 90";
        }
        String name = place.name().isEmpty() ? "the update" : place.name();
        throw new InputException(place.code(), name + " has longitude " + lon + " and latitude " + lat + "; " + cure);
    }
}
