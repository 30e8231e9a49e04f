package io.meander.format;

import io.meander.format.IncidentSettings.Role;
import io.meander.format.IncidentSettings.Space;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The two columns that say where an incident was: longitude and latitude, or pixels. */
record PlaceColumns(int x, int y, boolean isGeographic) {
    private static final String LON = "(lon|lng|long|longitude?|longitudine|l(a|ae)ngengrad|lengtegraad)";
    private static final String LAT = "(lat|latitude?|latitudine|breitengrad|breedtegraad)";

    /** From the plainest name to the loosest. */
    private static final Map<Role, List<String>> NAMES = Map.of(
            Role.LON, List.of(LON, among(LON), "\\w*longitude\\w*|(gps|geo)(lon|lng|long)|l(a|ae)nge"),
            Role.LAT, List.of(LAT, among(LAT), "\\w*latitude\\w*|(gps|geo)lat|breite"),
            Role.X, List.of("x", among("x") + "|(point|pos|coord)x|x(pos|coord\\w*)|easting"),
            Role.Y, List.of("y", among("y") + "|(point|pos|coord)y|y(pos|coord\\w*)|northing"));

    private static String among(String word) {
        return "(\\w+ ){0,2}" + word + "( \\w+){0,2}";
    }

    /** Whether a row names such columns, whatever they turn out to hold. */
    static boolean areNamed(Heading heading, IncidentSettings settings) {
        return choices(heading, settings, column -> true).findAny().isPresent();
    }

    /** Empty unless both columns hold a number. */
    static Optional<PlaceColumns> holdingNumbers(Heading heading, IncidentSettings settings) {
        return choices(heading, settings, column -> heading.any(column, PlaceColumns::isNumber))
                .findFirst();
    }

    /** Those that hold numbers, if there are any. The heading must name some. */
    static PlaceColumns of(Heading heading, IncidentSettings settings) {
        return holdingNumbers(heading, settings)
                .or(() -> choices(heading, settings, column -> true).findFirst())
                .orElseThrow();
    }

    private static boolean isNumber(String cell) {
        return Numerals.isNumber(cell) || !Double.isNaN(Angles.longitude(cell)) || !Double.isNaN(Angles.latitude(cell));
    }

    private static Stream<PlaceColumns> choices(Heading heading, IncidentSettings settings, IntPredicate test) {
        Map<Role, String> named = settings.columns();
        Stream<PlaceColumns> degrees = pair(heading, named, Role.LON, Role.LAT, test).stream();
        if (named.containsKey(Role.LON) || named.containsKey(Role.LAT)) {
            return degrees;
        }
        boolean isPlaneNamed = named.containsKey(Role.X) || named.containsKey(Role.Y);
        Stream<PlaceColumns> plane = pair(heading, named, Role.X, Role.Y, test)
                .map(found -> new PlaceColumns(
                        found.x,
                        found.y,
                        settings.space() == Space.MAP
                                || (settings.space() == Space.EITHER && !isPlaneNamed && found.areDegrees(heading))))
                .stream();
        if (isPlaneNamed) {
            return plane;
        }
        return settings.space() == Space.PLANE ? Stream.concat(plane, degrees) : Stream.concat(degrees, plane);
    }

    private static Optional<PlaceColumns> pair(
            Heading heading, Map<Role, String> named, Role across, Role down, IntPredicate test) {
        OptionalInt x = find(heading, named, across, test);
        OptionalInt y = find(heading, named, down, test);
        return x.isEmpty() || y.isEmpty() || x.equals(y)
                ? Optional.empty()
                : Optional.of(new PlaceColumns(x.getAsInt(), y.getAsInt(), across == Role.LON));
    }

    private static OptionalInt find(Heading heading, Map<Role, String> named, Role role, IntPredicate test) {
        String name = named.get(role);
        return name == null
                ? heading.first(NAMES.getOrDefault(role, List.of()), test)
                : heading.called(name).stream().filter(test).findFirst();
    }

    /** Programs for maps write point_x and point_y, in degrees or in the units of a projection. */
    private boolean areDegrees(Heading heading) {
        return heading.isNamed(x, "(point|geo) ?x")
                && heading.mostly(x, cell -> Math.abs(Angles.longitude(cell)) <= 180)
                && heading.mostly(y, cell -> Math.abs(Angles.latitude(cell)) <= 90);
    }

    String describe(Heading heading) {
        return (isGeographic ? "longitude " : "x ")
                + heading.show(x)
                + (isGeographic ? ", latitude " : ", y ")
                + heading.show(y);
    }
}
