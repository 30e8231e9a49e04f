package io.meander.format.update;

import static java.util.Objects.requireNonNullElse;

import io.meander.format.json.JsonField;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a time in an update: ISO 8601 as programs and databases print it, or seconds or milliseconds since 1970. */
final class JsonTimeParser {
    /** Separates the units: as seconds this is in the year 5138, and as milliseconds in 1973. */
    private static final double MAX_SECONDS = 1e11;

    /**
     * Splits the text into fields, which {@code java.time} then checks. A strict {@code DateTimeFormatter} would reject
     * leap seconds and fractions of more than nine digits. A text of digits alone might be a quoted number, so a date
     * without dashes needs a time.
     */
    private static final Pattern ISO = Pattern.compile(
            "(?!\\d+$)(?<year>\\d{4})(?<dash>-?)(?<month>\\d\\d)\\k<dash>(?<day>\\d\\d)"
                    + "(?:[T ](?<hour>\\d\\d|\\d(?=:)):?(?<minute>\\d\\d)"
                    + "(?::?(?<second>(?:[0-5]\\d|60)(?:[.,]\\d{1,18})?))?"
                    + " ?(?:(?:Z|UTC|GMT|(?<offset>[+-]\\d\\d(?::?\\d\\d)?))(?:\\[[^\\]]+])?)?)?",
            Pattern.CASE_INSENSITIVE);

    private JsonTimeParser() {}

    /** Returns seconds since 1970, or {@code otherwise} if the field is absent. A time without an offset is in UTC. */
    static double read(JsonField time, double otherwise) {
        if (!time.isPresent()) {
            return otherwise;
        }
        if (time.value().isNumber()) {
            double seconds = Math.abs(time.number()) < MAX_SECONDS ? time.number() : time.number() / 1000;
            if (Math.abs(seconds) >= MAX_SECONDS) {
                throw time.invalid("a number must be the seconds or the milliseconds since 1970, and no finer unit");
            }
            return seconds;
        }
        Matcher parts = ISO.matcher(time.value().asText().strip());
        if (!parts.matches()) {
            throw time.invalid("write it as \"2025-01-07T02:45:00Z\", or as seconds since 1970 without quotes");
        }
        try {
            LocalDate date = LocalDate.of(intGroup(parts, "year"), intGroup(parts, "month"), intGroup(parts, "day"));
            LocalDateTime minute = date.atTime(intGroup(parts, "hour"), intGroup(parts, "minute"));
            String second = requireNonNullElse(parts.group("second"), "0").replace(',', '.');
            ZoneOffset offset = ZoneOffset.of(requireNonNullElse(parts.group("offset"), "Z"));
            return minute.toEpochSecond(offset) + Double.parseDouble(second);
        } catch (DateTimeException e) {
            throw time.invalid("there is no such time; write year, month and day in that order, and hours up to 23");
        }
    }

    private static int intGroup(Matcher parts, String name) {
        return Integer.parseInt(requireNonNullElse(parts.group(name), "0"));
    }
}
