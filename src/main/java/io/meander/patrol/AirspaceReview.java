package io.meander.patrol;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;

/**
 * A quick look at a patrol's zones and area, before the costly work on them: which zones matter, what is in doubt, and what
 * a new patrol is refused for. A stored patrol is planned all the same, and its routes carry the refusals as warnings.
 */
public final class AirspaceReview {
    /** Zones with no more corners than this in all are cheap, and are all kept, however far away. */
    private static final int FEW_CORNERS = 5000;

    /** Others are kept to twice the distance that routes go, and this many metres more, for a vehicle that strays. */
    private static final double STRAY = 5000;

    /** The zones that the airspace is made from. */
    final List<ZonePart> zones;

    /** The parts of the area that it is made from. */
    final List<Geometry> area;

    private final Patrol patrol;
    private final Ground ground;
    private final List<InputException> refusals = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();

    /** Within this many metres of base, no zone is left out. */
    private final double horizon;

    private final long bytes;

    /** Throws an {@link InputException} at a zone or an area that is near the base, and too large to project. */
    public AirspaceReview(Patrol patrol) {
        this.patrol = patrol;
        ground = new Ground(patrol.base());
        Outlines outlines = new Outlines(ground, patrol.base());
        List<ZonePart> areaParts = patrol.area() == null ? List.of() : parts("area", patrol.area());
        List<ZonePart> all = IntStream.range(0, patrol.noFly().size())
                .mapToObj(k -> parts(name(k), patrol.noFly().get(k)))
                .flatMap(List::stream)
                .toList();
        double reach = Math.min(
                patrol.range(),
                areaParts.stream()
                        .mapToDouble(part -> ground.distanceTo(part.centre()) + part.radius())
                        .max()
                        .orElse(patrol.range()));
        findSwapped(all, areaParts, reach);
        findEmpty();
        findBarePoints(all);

        area = areaParts.stream()
                .filter(outlines::isProjectable)
                .map(ZonePart::degrees)
                .toList();
        List<ZonePart> projectable = projectable(all, outlines);
        int corners = projectable.stream()
                .mapToInt(part -> part.degrees().getNumPoints())
                .sum();
        double far = 2 * reach + STRAY;
        boolean keepsAll = corners <= FEW_CORNERS
                && measure(projectable, outlines).excess().isEmpty();
        zones = projectable.stream()
                .filter(part -> keepsAll || part.gap(ground) <= far + patrol.clearance())
                .toList();
        horizon = zones.size() == projectable.size() ? Double.POSITIVE_INFINITY : far;
        AirspaceLimits.Size size = measure(zones, outlines);
        bytes = size.bytes();
        size.excess()
                .ifPresent(excess -> refuse(
                        Code.TOO_LARGE,
                        (area.isEmpty() ? "" : "the area and ") + "the zones within " + Airspace.metres(far)
                                + " of base have " + excess + ", which is the limit; merge or simplify them, or patrol"
                                + " a smaller area"));
    }

    /** Throws an {@link InputException} if a new patrol is refused: its coordinates are swapped, or it is past a limit. */
    public static void check(Patrol patrol) {
        List<InputException> refusals = new AirspaceReview(patrol).refusals;
        if (!refusals.isEmpty()) {
            throw new InputException(
                    refusals.get(0).code(), "in patrol, " + refusals.get(0).getMessage());
        }
    }

    /** The zones in one entry of {@link Patrol#noFly}. A geometry of several parts, such as a MultiPolygon, is one. */
    public static int countZones(Geometry entry) {
        return isCollection(entry)
                ? IntStream.range(0, entry.getNumGeometries())
                        .map(k -> countZones(entry.getGeometryN(k)))
                        .sum()
                : entry.isEmpty() ? 0 : 1;
    }

    /** Roughly the heap that the airspace takes, while it is prepared and afterwards. */
    public long bytes() {
        return bytes;
    }

    /** What every route of the patrol carries. */
    public List<Warning> warnings() {
        return Stream.concat(refusals.stream().map(InputException::getMessage), doubts.stream())
                .map(reason -> new Warning(Warning.Code.AIRSPACE, reason))
                .toList();
    }

    /** Those, and one more if the route goes where zones were left out. */
    List<Warning> warnings(List<LonLat> route) {
        List<Warning> warnings = new ArrayList<>(warnings());
        if (Double.isFinite(horizon) && route.stream().anyMatch(place -> ground.distanceTo(place) > horizon)) {
            warnings.add(new Warning(
                    Warning.Code.AIRSPACE,
                    "the route goes more than " + Airspace.metres(horizon)
                            + " from base, and does not keep out of the zones that far away"));
        }
        return warnings;
    }

    private void findSwapped(List<ZonePart> all, List<ZonePart> areaParts, double reach) {
        SwappedCoordinates swapped = new SwappedCoordinates(ground, patrol.base());
        String cure = "; GeoJSON has longitude first, so correct it or the base";
        if (swapped.coverBaseOnlyIfSwapped(areaParts)) {
            refuse(Code.BAD_SPEC, "area seems to have longitude and latitude swapped" + cure);
        }
        List<ZonePart> both = Stream.concat(areaParts.stream(), all.stream()).toList();
        List<ZonePart> suspects = both.stream()
                .filter(part -> swapped.isSuspect(part, reach + patrol.clearance())
                        || swapped.isSuspect(part, patrol.range() + patrol.clearance()))
                .toList();
        if (suspects.isEmpty()) {
            return;
        }
        String subject = suspects.get(0).name() + others(suspects.size());
        if (swapped.mayBeChance(both, suspects.size())) {
            doubts.add(subject + " is far away, but would be in reach if it gave latitude first; check it");
        } else {
            refuse(
                    Code.BAD_SPEC,
                    subject + " is "
                            + Airspace.metres(ground.distanceTo(suspects.get(0).centre()))
                            + " away, and would be in reach with longitude and latitude swapped" + cure
                            + ", or remove it if it is right");
        }
    }

    private void findEmpty() {
        List<Integer> entries = IntStream.range(0, patrol.noFly().size())
                .filter(k -> hasEmptyPart(patrol.noFly().get(k)))
                .boxed()
                .toList();
        if (!entries.isEmpty()) {
            boolean isEmpty = patrol.noFly().get(entries.get(0)).isEmpty();
            doubts.add(name(entries.get(0))
                    + others(entries.size())
                    + (isEmpty ? " holds no zone" : " has a feature without a geometry, which keeps nothing out"));
        }
    }

    /** A line needs no clearance to keep a route out, as it cannot be crossed. */
    private void findBarePoints(List<ZonePart> all) {
        List<ZonePart> points = all.stream().filter(part -> part.radius() == 0).toList();
        if (patrol.clearance() == 0 && !points.isEmpty()) {
            doubts.add(points.get(0).name() + others(points.size())
                    + " is a point with neither a radius nor a clearance, so the route may pass right by it");
        }
    }

    /** One whose corners are all far away may still have an edge that passes the base. */
    private List<ZonePart> projectable(List<ZonePart> all, Outlines outlines) {
        List<ZonePart> projectable = new ArrayList<>();
        List<ZonePart> passing = new ArrayList<>();
        for (ZonePart part : all) {
            if (outlines.isProjectable(part)) {
                projectable.add(part);
            } else if (outlines.passesWithin(part, patrol.range() + patrol.clearance())) {
                passing.add(part);
            }
        }
        if (!passing.isEmpty()) {
            refuse(
                    Code.BAD_SPEC,
                    passing.get(0).name() + others(passing.size())
                            + " passes within reach, but is too large to be kept out of; cut it down");
        }
        return projectable;
    }

    private AirspaceLimits.Size measure(List<ZonePart> kept, Outlines outlines) {
        return AirspaceLimits.measure(
                Stream.concat(area.stream(), kept.stream().map(ZonePart::degrees))
                        .toList(),
                outlines);
    }

    private void refuse(Code code, String problem) {
        refusals.add(new InputException(code, problem));
    }

    private static List<ZonePart> parts(String owner, Geometry geometry) {
        return Outlines.parts(geometry).stream()
                .map(part -> ZonePart.of(owner, part))
                .toList();
    }

    private static boolean hasEmptyPart(Geometry entry) {
        List<Geometry> all = new ArrayList<>();
        entry.apply((GeometryFilter) all::add);
        return all.stream().anyMatch(Geometry::isEmpty);
    }

    private static boolean isCollection(Geometry geometry) {
        return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
    }

    private static String name(int entry) {
        return "noFly[" + entry + "]";
    }

    private static String others(int count) {
        return count == 1 ? "" : " (like " + (count - 1) + " more)";
    }
}
