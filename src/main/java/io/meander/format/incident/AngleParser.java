package io.meander.format.incident;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses an angle such as -75.14, 75,14° W or 75°08'24"W, or returns NaN. A comma is always a decimal mark. */
final class AngleParser {
    private static final String NUMBER = "(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)";
    private static final Pattern DECIMAL = Pattern.compile("[-+]?" + NUMBER + "(?:[eE][-+]?\\d{1,2})?");
    private static final Pattern SEXAGESIMAL = Pattern.compile(
            "'?(?<before>[NSEW]?)\\h*(?<sign>[-+\u2212\u2013]?)(?<degrees>" + NUMBER + ")\\h*(?:[\u00B0\u00BA]\\h*"
                    + "(?:(?<minutes>" + NUMBER + ")\\h*['\u2032\u2019]\\h*"
                    + "(?:(?<seconds>" + NUMBER + ")\\h*(?:[\"\u2033\u201D]|'')\\h*)?)?)?(?<after>[NSEW]?)",
            Pattern.CASE_INSENSITIVE);

    private AngleParser() {}

    static double longitude(String cell) {
        return parse(cell, "E", "W");
    }

    static double latitude(String cell) {
        return parse(cell, "N", "S");
    }

    private static double parse(String cell, String positive, String negative) {
        if (DECIMAL.matcher(cell).matches()) {
            return number(cell);
        }
        Matcher angle = SEXAGESIMAL.matcher(cell);
        if (!angle.matches()) {
            return Double.NaN;
        }
        String side = (angle.group("before") + angle.group("after")).toUpperCase(Locale.ROOT);
        if (!side.isEmpty() && !side.equals(positive) && !side.equals(negative)) {
            return Double.NaN;
        }
        double size = number(angle.group("degrees"))
                + number(angle.group("minutes")) / 60
                + number(angle.group("seconds")) / 3600;
        return side.equals(negative) || !"+".contains(angle.group("sign")) ? -size : size;
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }
}
