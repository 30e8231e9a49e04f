package io.meander.format.route;

import java.util.Optional;

/**
 * A route, or one of its sorties, as written.
 *
 * @param bytes not a copy
 * @param report what became of the sortie, if the file is a mission
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record RouteFile(byte[] bytes, Optional<MissionReport> report) {
    /**
     * How a mission compares with its sortie.
     *
     * @param items all that count against the budget, home included
     * @param deviation the farthest that a planned place is from the leg that stands for it, in metres
     * @param seconds the time of the legs at their commanded speeds
     * @param note one line on what the operator might miss in the file, such as its fence
     */
    public record MissionReport(int items, double deviation, double seconds, Optional<String> note) {}

    RouteFile(byte[] bytes) {
        this(bytes, Optional.empty());
    }
}
