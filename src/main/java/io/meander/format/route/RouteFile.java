package io.meander.format.route;

import java.util.Optional;

/** A file that holds a route or one of its sorties. Only a mission has a {@code report}. The bytes are not a copy. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record RouteFile(byte[] bytes, Optional<MissionReport> report) {
    /**
     * How closely a mission follows its sortie.
     *
     * @param items the number that counts against the item budget, home included
     * @param deviation the largest distance from a planned point to the straight leg that replaces it, in metres
     * @param seconds the duration of the legs at their commanded speeds
     * @param note one line on anything in the file that the operator might overlook, such as its geofence
     */
    public record MissionReport(int items, double deviation, double seconds, Optional<String> note) {}

    RouteFile(byte[] bytes) {
        this(bytes, Optional.empty());
    }
}
