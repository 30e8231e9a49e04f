package io.meander.patrol.airspace;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.geometry.Geometries;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * Finds zones whose longitude and latitude seem to be swapped. They lie round the base's mirror image: the place whose
 * longitude is the base's latitude, and the other way round.
 */
record SwappedAxesDetector(LocalProjection projection) {
    /** With this many scattered zones per suspect, a list covers so much ground that the suspects may be real. */
    private static final int SCATTERED_PER_SUSPECT = 3;

    /** Whether the part is well beyond {@code reach}, in metres from base, and would be within it if it were swapped. */
    boolean isSuspect(ZonePart part, double reach) {
        return part.minDistance(projection) > 2 * reach && distanceIfSwapped(part) <= reach;
    }

    /** Whether the parts of an area miss the base as they are, and would cover it if they were swapped. */
    boolean coverBaseOnlyIfSwapped(List<ZonePart> parts) {
        Stream<LonLat> nearest = parts.stream().map(part -> nearest(part, projection.centre));
        return parts.stream().anyMatch(part -> distanceIfSwapped(part) < Patrol.PAD_RADIUS)
                && nearest.allMatch(place -> projection.distanceTo(place) > Patrol.PAD_RADIUS);
    }

    /**
     * Whether the suspects may lie at the mirror image by chance, because many parts are far from both it and the base.
     * That is so in a worldwide list, or in a country where longitude and latitude are about equal.
     */
    boolean mayBeChance(List<ZonePart> parts, int suspects) {
        double far = projection.distanceTo(swap(projection.centre)) / 3;
        long scattered = parts.stream()
                .map(ZonePart::centre)
                .filter(centre -> projection.distanceTo(centre) > far && distanceIfSwapped(centre) > far)
                .count();
        return scattered >= (long) SCATTERED_PER_SUSPECT * suspects;
    }

    private double distanceIfSwapped(ZonePart part) {
        return distanceIfSwapped(nearest(part, swap(projection.centre)));
    }

    private double distanceIfSwapped(LonLat place) {
        return Math.abs(place.lon()) > 90 ? Double.POSITIVE_INFINITY : projection.distanceTo(swap(place));
    }

    private static LonLat swap(LonLat place) {
        return new LonLat(place.lat(), place.lon());
    }

    private static LonLat nearest(ZonePart part, LonLat place) {
        Geometry point = Geometries.point(new Coordinate(place.lon(), place.lat()));
        return LonLat.of(DistanceOp.nearestPoints(part.degrees(), point)[0]);
    }
}
