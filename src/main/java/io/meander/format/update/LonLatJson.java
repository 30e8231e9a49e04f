package io.meander.format.update;

import io.meander.InputException;
import io.meander.format.json.JsonField;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;

/** Reads a longitude and latitude from JSON, and suggests the likely mistake if they are out of range. */
final class LonLatJson {
    /** Some maps count longitude from 0 to 360, or continue past 180 to keep a shape in one piece. */
    private static final double MAX_LONGITUDE = 360;

    private LonLatJson() {}

    /** Reads the members {@code lon} and {@code lat}, and wraps the longitude to the range −180 to 180. */
    static LonLat read(JsonField owner) {
        double lon = owner.get("lon").number();
        double lat = owner.get("lat").number();
        checkRange(owner, lon, lat);
        return new LonLat(LocalProjection.wrapLongitude(lon), lat);
    }

    static void checkRange(JsonField place, double lon, double lat) {
        if (Math.abs(lon) <= MAX_LONGITUDE && Math.abs(lat) <= 90) {
            return;
        }
        String advice;
        if (Math.abs(lon) <= 90 && Math.abs(lat) <= MAX_LONGITUDE) {
            advice = "they seem to be swapped, as a latitude is from -90 to 90";
        } else if (Math.max(Math.abs(lon), Math.abs(lat)) > MAX_LONGITUDE) {
            advice = "these seem to be projected coordinates, so convert them to degrees on WGS 84";
        } else {
            advice = "a latitude must be from -90 to 90";
        }
        String name = place.name().isEmpty() ? "the update" : place.name();
        throw new InputException(place.code(), name + " has longitude " + lon + " and latitude " + lat + "; " + advice);
    }
}
