package io.meander.format.incident;

import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import io.meander.format.text.CsvNumberParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The indices of the two columns that locate an incident: longitude and latitude, or x and y in pixels. */
record CoordinateColumns(int x, int y, boolean isGeographic) {
    private static final String LON = "(lon|lng|long|longitude?|longitudine|l(a|ae)ngengrad|lengtegraad)";
    private static final String LAT = "(lat|latitude?|latitudine|breitengrad|breedtegraad)";

    /** The patterns of column names for each role, from the strictest to the loosest. */
    private static final Map<ColumnRole, List<String>> NAMES = Map.of(
            ColumnRole.LON, List.of(LON, amongWords(LON), "\\w*longitude\\w*|(gps|geo)(lon|lng|long)|l(a|ae)nge"),
            ColumnRole.LAT, List.of(LAT, amongWords(LAT), "\\w*latitude\\w*|(gps|geo)lat|breite"),
            ColumnRole.X, List.of("x", amongWords("x") + "|(point|pos|coord)x|x(pos|coord\\w*)|easting"),
            ColumnRole.Y, List.of("y", amongWords("y") + "|(point|pos|coord)y|y(pos|coord\\w*)|northing"));

    private static String amongWords(String word) {
        return "(\\w+ ){0,2}" + word + "( \\w+){0,2}";
    }

    /** Whether the header names two such columns, whatever they hold. */
    static boolean areNamed(ColumnFinder finder) {
        return candidates(finder, column -> true).findAny().isPresent();
    }

    /** Returns the best pair in which each column holds at least one number. */
    static Optional<CoordinateColumns> findNumeric(ColumnFinder finder) {
        return candidates(finder, column -> finder.anyCellMatches(column, CoordinateColumns::isNumber))
                .findFirst();
    }

    /** Prefers a pair that holds numbers. {@link #areNamed} must be true. */
    static CoordinateColumns of(ColumnFinder finder) {
        return findNumeric(finder)
                .or(() -> candidates(finder, column -> true).findFirst())
                .orElseThrow();
    }

    private static boolean isNumber(String cell) {
        return CsvNumberParser.isNumber(cell)
                || !Double.isNaN(AngleParser.longitude(cell))
                || !Double.isNaN(AngleParser.latitude(cell));
    }

    private static Stream<CoordinateColumns> candidates(ColumnFinder finder, IntPredicate test) {
        Stream<CoordinateColumns> degrees = findPair(finder, ColumnRole.LON, ColumnRole.LAT, test).stream();
        if (finder.isAssigned(ColumnRole.LON) || finder.isAssigned(ColumnRole.LAT)) {
            return degrees;
        }
        CoordinateSpace space = finder.settings.space();
        boolean isPlaneNamed = finder.isAssigned(ColumnRole.X) || finder.isAssigned(ColumnRole.Y);
        boolean mayBeDegrees = space == CoordinateSpace.EITHER && !isPlaneNamed;
        Stream<CoordinateColumns> plane = findPair(finder, ColumnRole.X, ColumnRole.Y, test).stream()
                .map(pair -> new CoordinateColumns(
                        pair.x, pair.y, space == CoordinateSpace.MAP || (mayBeDegrees && pair.areDegrees(finder))));
        if (isPlaneNamed) {
            return plane;
        }
        return space == CoordinateSpace.PLANE ? Stream.concat(plane, degrees) : Stream.concat(degrees, plane);
    }

    private static Optional<CoordinateColumns> findPair(
            ColumnFinder finder, ColumnRole xRole, ColumnRole yRole, IntPredicate test) {
        OptionalInt x = find(finder, xRole, test);
        OptionalInt y = find(finder, yRole, test);
        return x.isEmpty() || y.isEmpty() || x.equals(y)
                ? Optional.empty()
                : Optional.of(new CoordinateColumns(x.getAsInt(), y.getAsInt(), xRole == ColumnRole.LON));
    }

    private static OptionalInt find(ColumnFinder finder, ColumnRole role, IntPredicate test) {
        String name = finder.settings.columns().get(role);
        return name == null
                ? finder.findFirst(NAMES.getOrDefault(role, List.of()), test)
                : finder.findByName(name).stream().filter(test).findFirst();
    }

    /** GIS programs write point_x and point_y in degrees or in projected units. The values' range decides. */
    private boolean areDegrees(ColumnFinder finder) {
        return finder.isNamed(x, "(point|geo) ?x")
                && finder.mostCellsMatch(x, cell -> Math.abs(AngleParser.longitude(cell)) <= 180)
                && finder.mostCellsMatch(y, cell -> Math.abs(AngleParser.latitude(cell)) <= 90);
    }

    String describe(ColumnFinder finder) {
        String template = isGeographic ? "longitude %s, latitude %s" : "x %s, y %s";
        return template.formatted(finder.quotedName(x), finder.quotedName(y));
    }
}
