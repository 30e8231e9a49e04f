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
            ColumnRole.LON,
                    List.of(LON, withNeighbouringWords(LON), "\\w*longitude\\w*|(gps|geo)(lon|lng|long)|l(a|ae)nge"),
            ColumnRole.LAT, List.of(LAT, withNeighbouringWords(LAT), "\\w*latitude\\w*|(gps|geo)lat|breite"),
            ColumnRole.X, List.of("x", withNeighbouringWords("x") + "|(point|pos|coord)x|x(pos|coord\\w*)|easting"),
            ColumnRole.Y, List.of("y", withNeighbouringWords("y") + "|(point|pos|coord)y|y(pos|coord\\w*)|northing"));

    private static String withNeighbouringWords(String word) {
        return "(\\w+ ){0,2}" + word + "( \\w+){0,2}";
    }

    /** Whether the header names two such columns, whatever they hold. */
    static boolean areNamed(ColumnFinder finder, IncidentCsvSettings settings) {
        return candidates(finder, settings, column -> true).findAny().isPresent();
    }

    /** Returns the best pair in which each column holds at least one number. */
    static Optional<CoordinateColumns> findNumeric(ColumnFinder finder, IncidentCsvSettings settings) {
        return candidates(finder, settings, column -> finder.anyCellMatches(column, CoordinateColumns::isNumber))
                .findFirst();
    }

    /** Prefers a pair that holds numbers. {@link #areNamed} must be true. */
    static CoordinateColumns of(ColumnFinder finder, IncidentCsvSettings settings) {
        return findNumeric(finder, settings)
                .or(() -> candidates(finder, settings, column -> true).findFirst())
                .orElseThrow();
    }

    private static boolean isNumber(String cell) {
        return CsvNumberParser.isNumber(cell)
                || !Double.isNaN(AngleParser.longitude(cell))
                || !Double.isNaN(AngleParser.latitude(cell));
    }

    private static Stream<CoordinateColumns> candidates(
            ColumnFinder finder, IncidentCsvSettings settings, IntPredicate test) {
        Map<ColumnRole, String> named = settings.columns();
        Stream<CoordinateColumns> degrees = findPair(finder, named, ColumnRole.LON, ColumnRole.LAT, test).stream();
        if (named.containsKey(ColumnRole.LON) || named.containsKey(ColumnRole.LAT)) {
            return degrees;
        }
        boolean isPlaneNamed = named.containsKey(ColumnRole.X) || named.containsKey(ColumnRole.Y);
        Stream<CoordinateColumns> plane = findPair(finder, named, ColumnRole.X, ColumnRole.Y, test)
                .map(found -> new CoordinateColumns(
                        found.x,
                        found.y,
                        settings.space() == CoordinateSpace.MAP
                                || (settings.space() == CoordinateSpace.EITHER
                                        && !isPlaneNamed
                                        && found.areDegrees(finder))))
                .stream();
        if (isPlaneNamed) {
            return plane;
        }
        return settings.space() == CoordinateSpace.PLANE
                ? Stream.concat(plane, degrees)
                : Stream.concat(degrees, plane);
    }

    private static Optional<CoordinateColumns> findPair(
            ColumnFinder finder, Map<ColumnRole, String> named, ColumnRole across, ColumnRole down, IntPredicate test) {
        OptionalInt x = find(finder, named, across, test);
        OptionalInt y = find(finder, named, down, test);
        return x.isEmpty() || y.isEmpty() || x.equals(y)
                ? Optional.empty()
                : Optional.of(new CoordinateColumns(x.getAsInt(), y.getAsInt(), across == ColumnRole.LON));
    }

    private static OptionalInt find(
            ColumnFinder finder, Map<ColumnRole, String> named, ColumnRole role, IntPredicate test) {
        String name = named.get(role);
        return name == null
                ? finder.findFirst(NAMES.getOrDefault(role, List.of()), test)
                : finder.findByName(name).stream().filter(test).findFirst();
    }

    /**
     * GIS programs write point_x and point_y, either in degrees or in projected units. The range of the values decides.
     */
    private boolean areDegrees(ColumnFinder finder) {
        return finder.isNamed(x, "(point|geo) ?x")
                && finder.mostCellsMatch(x, cell -> Math.abs(AngleParser.longitude(cell)) <= 180)
                && finder.mostCellsMatch(y, cell -> Math.abs(AngleParser.latitude(cell)) <= 90);
    }

    String describe(ColumnFinder finder) {
        return (isGeographic ? "longitude " : "x ")
                + finder.quotedName(x)
                + (isGeographic ? ", latitude " : ", y ")
                + finder.quotedName(y);
    }
}
