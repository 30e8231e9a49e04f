package io.meander.patrol.airspace;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.geometry.Geometries;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;

/**
 * Validates a patrol's zones and area cheaply, before an {@link Airspace} is built from them. It selects the zones that
 * matter, and collects warnings and the reasons to refuse a new patrol. A stored patrol is planned despite those
 * reasons, and its routes carry them as warnings. Immutable.
 */
public final class AirspaceReview {
    /** If all zones together have at most this many corners, all are kept, however far away. */
    private static final int MAX_UNFILTERED_CORNERS = 5000;

    /** Otherwise zones are kept within twice the routes' reach plus these metres, which allow for a stray vehicle. */
    private static final double STRAY_DISTANCE = 5000;

    /** The zones that the airspace is made from. */
    final List<ZonePart> zones;

    /** The parts of the area that the airspace is made from. */
    final List<Geometry> area;

    public final Patrol patrol;
    final LocalProjection projection;
    final ZoneProjector projector;

    private final List<InputException> refusals = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();

    /** Within this many metres of base, no zone is left out. */
    private final double completeRadius;

    private final long bytes;

    /** Throws an {@link InputException} at a zone or an area that is near the base, and too large to project. */
    public AirspaceReview(Patrol patrol) {
        this.patrol = patrol;
        projection = new LocalProjection(patrol.base());
        projector = new ZoneProjector(projection);
        List<ZonePart> areaParts = patrol.area() == null ? List.of() : parts("area", patrol.area());
        List<ZonePart> all = new ArrayList<>();
        for (int k = 0; k < patrol.noFly().size(); k++) {
            all.addAll(parts(fieldName(k), patrol.noFly().get(k)));
        }
        double reach = areaParts.stream()
                .mapToDouble(part -> Math.min(patrol.range(), projection.distanceTo(part.centre()) + part.radius()))
                .max()
                .orElse(patrol.range());
        findSwapped(all, areaParts, reach);
        findEmpty();
        findBarePoints(all);

        area = areaParts.stream()
                .filter(projector::isProjectable)
                .map(ZonePart::degrees)
                .toList();
        List<ZonePart> projectable = filterProjectable(all);
        int corners = projectable.stream()
                .mapToInt(part -> part.degrees().getNumPoints())
                .sum();
        double far = 2 * reach + STRAY_DISTANCE;
        Optional<AirspaceSize> whole = corners <= MAX_UNFILTERED_CORNERS
                ? Optional.of(measure(projectable)).filter(size -> size.excess().isEmpty())
                : Optional.empty();
        zones = projectable.stream()
                .filter(part -> whole.isPresent() || part.minDistance(projection) <= far + patrol.clearance())
                .toList();
        completeRadius = zones.size() == projectable.size() ? Double.POSITIVE_INFINITY : far;
        AirspaceSize size = whole.orElseGet(() -> measure(zones));
        bytes = size.bytes();
        if (size.excess().isPresent()) {
            String problem = (area.isEmpty() ? "" : "the area and ") + "the zones within " + Airspace.formatLength(far)
                    + " of base have " + size.excess().get()
                    + ", which is the limit; merge or simplify them, or patrol a smaller area";
            refusals.add(new InputException(Code.TOO_LARGE, problem));
        }
    }

    /** Returns this review, or throws an {@link InputException} if coordinates seem swapped or a limit is exceeded. */
    public AirspaceReview check() {
        if (!refusals.isEmpty()) {
            InputException first = refusals.get(0);
            throw new InputException(first.code(), "in patrol, " + first.getMessage());
        }
        return this;
    }

    /** Counts the zones in one entry of {@link Patrol#noFly}. A MultiPolygon or the like counts as one. */
    public static int countZones(Geometry entry) {
        return entry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)
                ? IntStream.range(0, entry.getNumGeometries())
                        .map(k -> countZones(entry.getGeometryN(k)))
                        .sum()
                : entry.isEmpty() ? 0 : 1;
    }

    /** An estimate of the heap that the airspace takes, while it is prepared and afterwards. */
    public long bytes() {
        return bytes;
    }

    /** The warnings that every route of the patrol carries. */
    public List<Warning> warnings() {
        return Stream.concat(refusals.stream().map(InputException::getMessage), doubts.stream())
                .map(reason -> new Warning(WarningCode.AIRSPACE, reason))
                .toList();
    }

    /** The {@link #warnings()}, and one more if the route goes where zones were left out. */
    public List<Warning> warnings(List<LonLat> route) {
        List<Warning> warnings = new ArrayList<>(warnings());
        if (Double.isFinite(completeRadius)
                && route.stream().anyMatch(place -> projection.distanceTo(place) > completeRadius)) {
            String reason = "the route goes more than " + Airspace.formatLength(completeRadius)
                    + " from base, and does not keep out of the zones that far away";
            warnings.add(new Warning(WarningCode.AIRSPACE, reason));
        }
        return warnings;
    }

    private void findSwapped(List<ZonePart> all, List<ZonePart> areaParts, double reach) {
        SwappedAxesDetector swapped = new SwappedAxesDetector(projection);
        String advice = "; GeoJSON has longitude first, so correct it or the base";
        if (swapped.coverBaseOnlyIfSwapped(areaParts)) {
            refuse("area seems to have longitude and latitude swapped" + advice);
        }
        List<ZonePart> both = Stream.concat(areaParts.stream(), all.stream()).toList();
        List<ZonePart> suspects = both.stream()
                .filter(part -> swapped.isSuspect(part, reach + patrol.clearance())
                        || swapped.isSuspect(part, patrol.range() + patrol.clearance()))
                .toList();
        if (suspects.isEmpty()) {
            return;
        }
        String subject = describe(suspects);
        if (swapped.mayBeChance(both, suspects.size())) {
            doubts.add(subject + " is far away, but would be in reach if it gave latitude first; check it");
        } else {
            double distance = projection.distanceTo(suspects.get(0).centre());
            refuse(subject + " is " + Airspace.formatLength(distance)
                    + " away, and would be in reach with longitude and latitude swapped" + advice
                    + ", or remove it if it is right");
        }
    }

    private void findEmpty() {
        List<Geometry> noFly = patrol.noFly();
        int[] entries = IntStream.range(0, noFly.size())
                .filter(k -> hasEmptyPart(noFly.get(k)))
                .toArray();
        if (entries.length > 0) {
            boolean isEmpty = noFly.get(entries[0]).isEmpty();
            String doubt = isEmpty ? " holds no zone" : " has a feature without a geometry, which keeps nothing out";
            doubts.add(fieldName(entries[0]) + likeOthers(entries.length) + doubt);
        }
    }

    /** Warns of points without a clearance. A line needs none to keep a route out, as it cannot be crossed. */
    private void findBarePoints(List<ZonePart> all) {
        List<ZonePart> points = all.stream().filter(part -> part.radius() == 0).toList();
        if (patrol.clearance() == 0 && !points.isEmpty()) {
            doubts.add(describe(points)
                    + " is a point with neither a radius nor a clearance, so the route may pass right by it");
        }
    }

    /** Drops zones too far away to project, and refuses those that nevertheless have an edge within reach. */
    private List<ZonePart> filterProjectable(List<ZonePart> all) {
        List<ZonePart> projectable = new ArrayList<>();
        List<ZonePart> passing = new ArrayList<>();
        for (ZonePart part : all) {
            if (projector.isProjectable(part)) {
                projectable.add(part);
            } else if (projector.passesWithin(part, patrol.range() + patrol.clearance())) {
                passing.add(part);
            }
        }
        if (!passing.isEmpty()) {
            refuse(describe(passing) + " passes within reach, but is too large to be kept out of; cut it down");
        }
        return projectable;
    }

    private AirspaceSize measure(List<ZonePart> kept) {
        List<Geometry> parts = new ArrayList<>(area);
        kept.forEach(zone -> parts.add(zone.degrees()));
        return AirspaceSize.measure(parts, projector);
    }

    private void refuse(String problem) {
        refusals.add(new InputException(Code.BAD_SPEC, problem));
    }

    private static List<ZonePart> parts(String field, Geometry geometry) {
        return Geometries.parts(geometry).stream()
                .map(part -> ZonePart.of(field, part))
                .toList();
    }

    private static boolean hasEmptyPart(Geometry entry) {
        List<Geometry> all = new ArrayList<>();
        entry.apply((GeometryFilter) all::add);
        return all.stream().anyMatch(Geometry::isEmpty);
    }

    private static String fieldName(int entry) {
        return "noFly[" + entry + "]";
    }

    private static String describe(List<ZonePart> parts) {
        return parts.get(0).describe() + likeOthers(parts.size());
    }

    private static String likeOthers(int count) {
        return count == 1 ? "" : " (like " + (count - 1) + " more)";
    }
}
