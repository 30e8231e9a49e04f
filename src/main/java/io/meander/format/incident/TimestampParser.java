package io.meander.format.incident;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses dates and times of day in the many forms that people and programs write. A regular expression finds the time
 * of day and zone, and the rest of the cell must be a date. The layout is not known in advance and may vary by row, so
 * no fixed set of {@code DateTimeFormatter} patterns would cover it.
 */
final class TimestampParser {
    /** Hours east of UTC. Ambiguous abbreviations, such as IST, are left out, except the American ones. */
    private static final Map<String, Integer> ZONE_OFFSETS = zones(
            "Z 0 UTC 0 UT 0 GMT 0 WET 0 WEST 1 BST 1 CET 1 MEZ 1 CEST 2 MESZ 2 EET 2 EEST 3 JST 9 AEST 10 AEDT 11"
                    + " NZST 12 NZDT 13 EDT -4 EST -5 CDT -5 CST -6 MDT -6 MST -7 PDT -7 PST -8 AKDT -8 AKST -9 HST -10");

    /** What may follow a time of day: am or pm, a zone's abbreviation, an offset, and a region such as Europe/Paris. */
    private static final String TIME_SUFFIX = "(?!\\d)\\h*(?:(?<half>[ap])\\.?\\h?m\\b\\.?|uhr\\b|h\\b)?\\h*"
            + "(?:(?<zone>" + String.join("|", ZONE_OFFSETS.keySet()) + ")\\b)?"
            + "(?:(?<sign>[-+\u2212])(?<hours>\\d\\d?)(?::?(?<minutes>\\d\\d))?(?![\\d/.-]))?"
            + "(?:\\h*\\[?(?<region>[a-z]+/[a-z][-\\w/+]+)]?|\\h*(?<remark>\\(.*\\)|[a-z]{3,5}$))?";

    /** Hours, minutes, seconds and their fraction, in groups 1 to 4: 23:50, 23.50, T2350 and 11 pm. */
    private static final List<Pattern> TIME_PATTERNS = List.of(
            timePattern("(?<![\\d:])(\\d\\d?)[:h](\\d\\d?)(?::(\\d\\d?)(?:[.,:](\\d{1,9}))?)?"),
            timePattern("(?<=\\d,?[\\ht]|klo |kl\\. )(\\d\\d?)\\.(\\d\\d)(?:\\.(\\d\\d)(?:[.,](\\d{1,9}))?)?"),
            timePattern("(?<=\\dt|^\\d{8}[\\h_-]?)(\\d\\d)(\\d\\d)(\\d\\d)?(?:[.,](\\d{1,9}))?"),
            timePattern("(?<!\\d)(\\d\\d?)()()()(?=\\h*[ap]\\.?m\\b)"));

    private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?([eE][-+]?\\d{1,2})?");
    /** A number that may also be yyyymmdd, yyyymmddhhmm or yyyymmddhhmmss. */
    private static final Pattern COMPACT = Pattern.compile("(19|20)\\d{6}(\\d{4}|\\d{6})?");

    private static final int MAX_LENGTH = 100;

    /** Tables repeat their dates, so each is parsed once. */
    private final Map<String, Optional<ParsedDate>> dateCache = new HashMap<>();

    private static Pattern timePattern(String digits) {
        return Pattern.compile(digits + TIME_SUFFIX, Pattern.CASE_INSENSITIVE);
    }

    private static Map<String, Integer> zones(String pairs) {
        Map<String, Integer> zones = new HashMap<>();
        String[] words = pairs.split(" ", -1);
        for (int i = 0; i < words.length; i += 2) {
            zones.put(words[i], Integer.valueOf(words[i + 1]));
        }
        return zones;
    }

    /** Parses a date, a time of day, both, or a plain number. */
    ParsedTimestamp parse(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
            return ParsedTimestamp.NONE;
        }
        if (!NUMBER.matcher(cell).matches()) {
            return parseText(cell);
        }
        ParsedTimestamp compact = COMPACT.matcher(cell).matches() ? parseText(cell) : ParsedTimestamp.NONE;
        return new ParsedTimestamp(
                compact.date(), Double.parseDouble(cell.replace(',', '.')), compact.secondOfDay(), null);
    }

    /** Parses a cell of a time-of-day column, which may also be 2350, 23.50, or a fraction of a day. */
    ParsedTimestamp parseTimeOfDay(String cell) {
        if (cell.matches("\\d{1,4}")) {
            int digits = Integer.parseInt(cell);
            return parseText(digits / 100 + ":" + digits % 100);
        }
        if (cell.matches("0[.,]\\d{3,20}")) {
            return new ParsedTimestamp(
                    null, Double.NaN, Math.rint(86_400 * Double.parseDouble(cell.replace(',', '.'))), null);
        }
        return parse(cell.matches("\\d\\d?(\\.\\d\\d){1,2}") ? cell.replace('.', ':') : cell);
    }

    private ParsedTimestamp parseText(String cell) {
        for (Pattern pattern : TIME_PATTERNS) {
            Matcher time = pattern.matcher(cell);
            if (time.find()) {
                String rest = (cell.substring(0, time.start()) + " " + cell.substring(time.end())).strip();
                ParsedDate date = parseDate(rest);
                try {
                    return date == null && !rest.isEmpty()
                            ? ParsedTimestamp.NONE
                            : new ParsedTimestamp(date, Double.NaN, secondOfDay(time), zone(time));
                } catch (DateTimeException e) {
                    return ParsedTimestamp.NONE;
                }
            }
        }
        return new ParsedTimestamp(parseDate(cell), Double.NaN, Double.NaN, null);
    }

    private @Nullable ParsedDate parseDate(String text) {
        return dateCache.computeIfAbsent(text, ParsedDate::parse).orElse(null);
    }

    /** Accepts 24:00 and leap seconds, which {@code LocalTime} does not. */
    private static double secondOfDay(Matcher time) {
        int hour = intOrZero(time.group(1));
        int minute = intOrZero(time.group(2));
        int second = intOrZero(time.group(3));
        String half = time.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        int seconds = 3600 * hour + 60 * minute + second;
        if (minute > 59 || second > 60 || seconds > 86_400) {
            throw new DateTimeException("no time of day");
        }
        return seconds + (time.group(4) == null ? 0 : Double.parseDouble("0." + time.group(4)));
    }

    private static @Nullable ZoneId zone(Matcher time) {
        if (time.group("sign") != null) {
            int sign = time.group("sign").equals("+") ? 1 : -1;
            return ZoneOffset.ofHoursMinutes(
                    sign * intOrZero(time.group("hours")), sign * intOrZero(time.group("minutes")));
        }
        if (time.group("zone") != null) {
            return ZoneOffset.ofHours(
                    ZONE_OFFSETS.getOrDefault(time.group("zone").toUpperCase(Locale.ROOT), 0));
        }
        if (time.group("remark") != null) {
            throw new DateTimeException("an unknown zone");
        }
        return time.group("region") == null ? null : ZoneId.of(time.group("region"));
    }

    private static int intOrZero(@Nullable String digits) {
        return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }
}
