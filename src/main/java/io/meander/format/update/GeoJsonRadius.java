package io.meander.format.update;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.InputException;
import io.meander.format.json.JsonField;
import io.meander.format.text.DecimalText;
import io.meander.patrol.geometry.GeodesicCircle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a circle's radius among the members of a GeoJSON object and of the objects around it. GeoJSON has no circles,
 * so ED-318 gives a point an {@code extent}, while Leaflet's plug-ins and Azure Maps use its feature's
 * {@code properties}.
 *
 * @param radii members with "radius" in their names
 * @param units members that name a unit of length
 * @param circleHints members that call the object a circle
 */
record GeoJsonRadius(List<RadiusMember> radii, List<RadiusMember> units, List<RadiusMember> circleHints) {
    static final GeoJsonRadius NONE = new GeoJsonRadius(List.of(), List.of(), List.of());

    private static final Pattern RADIUS_KEY = Pattern.compile("m?radius(?:in)?(?<unit>.*)");
    private static final Pattern UNIT_KEY = Pattern.compile("(radius)?(units?|uom)");
    private static final Pattern SHAPE_KEY = Pattern.compile("shape|(sub|point)?type");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^a-z]");
    private static final Pattern LENGTH = Pattern.compile("(?<number>\\d*\\.?\\d++) *(?<unit>[A-Za-z ]*)");

    /** Each such member adds work for every point within the object, and no tool writes this many. */
    private static final int MAX_MEMBERS = 16;

    private static final Map<Pattern, Double> METRES_PER_UNIT = Map.of(
            Pattern.compile("m|met(er|re)s?"), 1.0,
            Pattern.compile("km|kilomet(er|re)s?"), 1000.0,
            Pattern.compile("ft|foot|feet"), 0.3048,
            Pattern.compile("mi|miles?"), 1609.344,
            Pattern.compile("nmi?|nauticalmiles?"), 1852.0);

    /** {@code key} is the member's name, reduced to lower-case letters. */
    record RadiusMember(String key, JsonField field) {}

    /** Adds the members of {@code object}, which is nested in the objects seen so far. */
    GeoJsonRadius withMembersOf(JsonField object) {
        JsonField properties = object.get("properties");
        List<RadiusMember> members = new ArrayList<>();
        for (JsonField holder : List.of(object, object.get("extent"), properties, properties.get("extent"))) {
            for (Map.Entry<String, JsonNode> entry : holder.value().properties()) {
                JsonNode value = entry.getValue();
                if (!value.isNull() && !(value.isTextual() && value.asText().isBlank())) {
                    members.add(new RadiusMember(lettersOnly(entry.getKey()), holder.get(entry.getKey())));
                }
            }
        }
        Stream<RadiusMember> hints = members.stream().filter(GeoJsonRadius::isCircleHint);
        GeoJsonRadius all = new GeoJsonRadius(
                join(radii, members.stream().filter(member -> member.key.contains("radius") && !isUnit(member))),
                join(units, members.stream().filter(GeoJsonRadius::isUnit)),
                join(circleHints, hints.limit(1)));
        if (all.radii.size() + all.units.size() > MAX_MEMBERS) {
            throw object.invalid("it has too many radii and units; keep one \"radius\", in metres");
        }
        return all;
    }

    /**
     * Returns a point's radius in metres, or 0 if it has none. If there are several candidates, a no-fly zone takes the
     * largest and an area the smallest. Throws an {@link InputException} if a radius cannot be understood, or a circle
     * has none.
     */
    double pointRadius(boolean isZone) {
        if (radii.isEmpty() && !circleHints.isEmpty()) {
            throw circleHints.get(0).field.invalid("a circle needs a \"radius\" beside it, in metres");
        }
        Stream<Double> candidates = radii.stream().flatMap(radius -> candidateMetres(radius).stream());
        return candidates.reduce(isZone ? Math::max : Math::min).orElse(0.0);
    }

    /**
     * Throws an {@link InputException} if a line or polygon of this size, in metres, has a larger radius. A smaller one
     * is accepted, because tools put it on a circle that they have already converted to a polygon.
     */
    void checkAtMost(double size) {
        for (RadiusMember radius : radii) {
            boolean isNumeric = matchLength(radius).matches()
                    && RADIUS_KEY.matcher(radius.key).matches();
            if (isNumeric && candidateMetres(radius).stream().anyMatch(metres -> metres > size)) {
                throw radius.field.invalid(
                        "only a Point can have a radius; remove it and set clearance, or draw the whole zone");
            }
        }
    }

    private List<Double> candidateMetres(RadiusMember radius) {
        Matcher key = RADIUS_KEY.matcher(radius.key);
        if (!key.matches()
                || !(key.group("unit").isEmpty() || metresIn(key.group("unit")).isPresent())) {
            throw radius.field.invalid("if that is the circle's radius, name it \"radius\", in metres; else remove it");
        }
        Matcher length = matchLength(radius);
        if (!length.matches()) {
            throw radius.field.invalid("a radius must be a number of metres that is not negative, such as 400");
        }
        List<Double> factors = new ArrayList<>();
        Stream.of(key.group("unit"), length.group("unit"))
                .filter(unit -> !unit.isEmpty())
                .forEach(unit -> factors.add(metresPerUnit(unit, radius.field)));
        if (factors.isEmpty()) {
            units.forEach(unit -> factors.addAll(unitFactors(unit)));
        }
        double number = Double.parseDouble(length.group("number"));
        List<Double> candidates = factors.isEmpty()
                ? List.of(number)
                : factors.stream().map(factor -> factor * number).toList();
        if (candidates.stream().anyMatch(metres -> metres > GeodesicCircle.MAX_RADIUS)) {
            throw radius.field.invalid(
                    "a radius must be at most " + Math.round(GeodesicCircle.MAX_RADIUS / 1000) + " km");
        }
        return candidates;
    }

    /** Feet that are not labelled as the radius's unit may be an altitude's, so then metres are a candidate too. */
    private static List<Double> unitFactors(RadiusMember unit) {
        double factor = metresPerUnit(unit.field.value().asText(), unit.field);
        return factor < 1 && !unit.key.startsWith("radius") ? List.of(factor, 1.0) : List.of(factor);
    }

    private static Matcher matchLength(RadiusMember radius) {
        JsonNode value = radius.field.value();
        boolean isFinite = value.isNumber() && Double.isFinite(value.doubleValue());
        String text = isFinite ? DecimalText.format(value.doubleValue()) : value.asText();
        return LENGTH.matcher(text.strip());
    }

    private static double metresPerUnit(String unit, JsonField source) {
        return metresIn(lettersOnly(unit))
                .orElseThrow(() -> source.invalid("the unit of a radius must be m, km, ft, mi or NM"));
    }

    private static OptionalDouble metresIn(String unit) {
        return METRES_PER_UNIT.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(unit).matches())
                .mapToDouble(Map.Entry::getValue)
                .findAny();
    }

    private static boolean isUnit(RadiusMember member) {
        return UNIT_KEY.matcher(member.key).matches();
    }

    private static boolean isCircleHint(RadiusMember member) {
        return SHAPE_KEY.matcher(member.key).matches()
                && member.field.value().asText().equalsIgnoreCase("circle");
    }

    private static String lettersOnly(String text) {
        return NOT_A_LETTER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static List<RadiusMember> join(List<RadiusMember> outer, Stream<RadiusMember> inner) {
        return Stream.concat(outer.stream(), inner).toList();
    }
}
