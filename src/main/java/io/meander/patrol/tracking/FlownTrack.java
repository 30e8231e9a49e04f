package io.meander.patrol.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.locationtech.jts.geom.Coordinate;

/** Where a vehicle has been in its shift: points at equal intervals over {@code seconds} of flight. */
public record FlownTrack(List<Coordinate> places, double seconds) {
    static final FlownTrack EMPTY = new FlownTrack(List.of(), 0);

    /** The number of points that record a whole shift. At most twice as many are kept. */
    private static final int SAMPLES = 4096;

    /** Appends {@code more} seconds of flight, during which the vehicle followed {@code path} from 0 to 1. */
    FlownTrack plus(double more, DoubleFunction<Coordinate> path, double shiftSeconds) {
        double interval = shiftSeconds / SAMPLES;
        List<Coordinate> all = new ArrayList<>(places);
        double total = seconds + Math.min(more, shiftSeconds);
        for (long k = (long) (seconds / interval) + 1; k * interval <= total; k++) {
            all.add(path.apply((k * interval - seconds) / (total - seconds)));
        }
        int surplus = Math.max(0, all.size() - 2 * SAMPLES);
        return new FlownTrack(
                all.subList(surplus, all.size()), surplus == 0 ? total : total * 2 * SAMPLES / all.size());
    }
}
