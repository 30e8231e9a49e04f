package io.meander.patrol.airspace;

import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.geometry.Geometries;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * Finds zones whose longitude and latitude seem to be swapped. They lie round the base's mirror image: the place whose
 * longitude is the base's latitude, and the other way round.
 */
final class SwappedAxesDetector {
    /** With this many scattered zones per suspect, a list covers so much ground that the suspects may be real. */
    private static final int SCATTERED_PER_SUSPECT = 3;

    private final LocalProjection projection;
    private final LonLat base;

    SwappedAxesDetector(LocalProjection projection) {
        this.projection = projection;
        base = projection.centre;
    }

    /** Whether the part is well beyond {@code reach}, in metres from base, and would be within it if it were swapped. */
    boolean isSuspect(ZonePart part, double reach) {
        return part.minDistance(projection) > 2 * reach && distanceIfSwapped(part) <= reach;
    }

    /** Whether the parts of an area miss the base as they are, and would cover it if they were swapped. */
    boolean coverBaseOnlyIfSwapped(List<ZonePart> parts) {
        return parts.stream().anyMatch(part -> distanceIfSwapped(part) < Patrol.PAD_RADIUS)
                && parts.stream()
                        .allMatch(part ->
                                projection.distanceTo(nearest(part, base.lon(), base.lat())) > Patrol.PAD_RADIUS);
    }

    /**
     * Whether the suspects may lie at the mirror image by chance, because many parts are far from both it and the base.
     * That is so in a worldwide list, or in a country where longitude and latitude are about equal.
     */
    boolean mayBeChance(List<ZonePart> parts, int suspects) {
        double far = projection.distanceTo(new LonLat(base.lat(), base.lon())) / 3;
        long scattered = parts.stream()
                .map(ZonePart::centre)
                .filter(centre -> projection.distanceTo(centre) > far && distanceIfSwapped(centre) > far)
                .count();
        return scattered >= (long) SCATTERED_PER_SUSPECT * suspects;
    }

    private double distanceIfSwapped(ZonePart part) {
        return distanceIfSwapped(nearest(part, base.lat(), base.lon()));
    }

    private double distanceIfSwapped(LonLat place) {
        return Math.abs(place.lon()) > 90
                ? Double.POSITIVE_INFINITY
                : projection.distanceTo(new LonLat(place.lat(), place.lon()));
    }

    private static LonLat nearest(ZonePart part, double x, double y) {
        Coordinate nearest = DistanceOp.nearestPoints(part.degrees(), Geometries.point(new Coordinate(x, y)))[0];
        return new LonLat(nearest.x, nearest.y);
    }
}
