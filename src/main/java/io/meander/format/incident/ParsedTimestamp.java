package io.meander.format.incident;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A time as one row spells it. What it means may depend on the other rows, which {@link TimestampResolver} looks at.
 *
 * @param number the cell as a bare number, or NaN. One such as 20250107 has a day too
 * @param secondOfDay the seconds after midnight, or NaN
 */
record ParsedTimestamp(
        @Nullable ParsedDate date,
        double number,
        double secondOfDay,
        @Nullable ZoneId zone) {
    /** Of a cell that is empty, or no time. */
    static final ParsedTimestamp NONE = new ParsedTimestamp(null, Double.NaN, Double.NaN, null);

    boolean isNumber() {
        return !Double.isNaN(number);
    }

    boolean hasTimeOfDay() {
        return !Double.isNaN(secondOfDay);
    }

    /** This date, at the time of day of {@code other}. */
    ParsedTimestamp withTimeOf(ParsedTimestamp other) {
        return other.hasTimeOfDay() ? new ParsedTimestamp(date, number, other.secondOfDay, other.zone) : NONE;
    }
}
