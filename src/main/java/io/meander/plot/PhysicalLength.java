package io.meander.plot;

import static io.meander.SpecChecks.require;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A length as people write it, such as 0.3, 2cm or 1.5in. The unit of a bare number is empty. */
public record PhysicalLength(double number, String unit) {
    private static final Map<String, Double> MILLIMETRES_PER_UNIT = Map.of("", 1.0, "mm", 1.0, "cm", 10.0, "in", 25.4);
    private static final Pattern SYNTAX = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) ?(mm|cm|in|)");

    /** {@code name} identifies the setting in the error message. */
    public static PhysicalLength parse(String name, String text) {
        Matcher parts = SYNTAX.matcher(text.strip().toLowerCase(Locale.ROOT));
        String advice = "write it like 0.5, 0.5mm, 2cm or 1in";
        require(parts.matches(), name + " is \"" + text + "\", which is no length; " + advice);
        return new PhysicalLength(Double.parseDouble(parts.group(1)), parts.group(2));
    }

    /** A bare number counts as millimetres. */
    public double millimetres() {
        return number * MILLIMETRES_PER_UNIT.getOrDefault(unit, 1.0);
    }
}
