package io.meander.format;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A time as one row spells it. What it means may depend on the other rows, which {@link Timeline} looks at.
 *
 * @param number the cell as a bare number, or NaN. One such as 20250107 has a day too
 * @param clock the seconds after midnight, or NaN
 */
record Stamp(
        @Nullable Day day,
        double number,
        double clock,
        @Nullable ZoneId zone) {
    /** Of a cell that is empty, or no time. */
    static final Stamp NONE = new Stamp(null, Double.NaN, Double.NaN, null);

    boolean isNumber() {
        return !Double.isNaN(number);
    }

    boolean hasClock() {
        return !Double.isNaN(clock);
    }

    /** This date, at the time of day of {@code other}. */
    Stamp at(Stamp other) {
        return other.hasClock() ? new Stamp(day, number, other.clock, other.zone) : NONE;
    }
}
