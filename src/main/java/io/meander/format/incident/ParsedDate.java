package io.meander.format.incident;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A written date under each {@link DateOrder}, or null where invalid. For 7 Jan 2025, all three are the same. */
record ParsedDate(
        @Nullable LocalDate mdy,
        @Nullable LocalDate dmy,
        @Nullable LocalDate ymd) {
    /** Year, month and day. A two-digit year is one from 1970 to 2069. */
    private static final DateTimeFormatter NUMERIC = new DateTimeFormatterBuilder()
            .appendValueReduced(ChronoField.YEAR, 2, 4, 1970)
            .appendPattern("-M-d")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");

    /** Month and weekday names, in a holder class so that a table with numeric dates does not load the locales. */
    private static final class CalendarWords {
        static final Map<String, Month> MONTHS = new HashMap<>(Map.of("sept", Month.SEPTEMBER, "mrz", Month.MARCH));

        /** Words that add nothing to a date: weekdays, ordinal suffixes, and connecting words. */
        static final Set<String> IGNORED_WORDS = new HashSet<>(
                List.of("t z st nd rd th er of at on the de del um a kl klo tues thur thurs 年 月 日".split(" ")));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                Locale locale = Locale.forLanguageTag(language);
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    for (Month month : Month.values()) {
                        MONTHS.putIfAbsent(normalize(month.getDisplayName(style, locale)), month);
                    }
                    for (DayOfWeek day : DayOfWeek.values()) {
                        IGNORED_WORDS.addAll(List.of(
                                normalize(day.getDisplayName(style, locale)).split("-")));
                    }
                }
            }
        }

        static String normalize(String word) {
            return StringUtils.stripAccents(word).toLowerCase(Locale.ROOT).replace(".", "");
        }
    }

    /** Returns empty unless {@code text} is a valid date under at least one order. */
    static Optional<ParsedDate> parse(String text) {
        List<String> numbers = new ArrayList<>();
        Month month = null;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (StringUtils.isNumeric(token.group())) {
                numbers.add(token.group());
            } else {
                String word = CalendarWords.normalize(token.group());
                if (!CalendarWords.MONTHS.containsKey(word) && !CalendarWords.IGNORED_WORDS.contains(word)) {
                    return Optional.empty();
                }
                month = CalendarWords.MONTHS.getOrDefault(word, month); // the last wins: "mar" also means Tuesday
            }
        }
        if (month != null && numbers.size() == 2) {
            int year = numbers.get(0).length() == 4 ? 0 : 1;
            return unambiguous(numbers.get(year), String.valueOf(month.getValue()), numbers.get(1 - year));
        }
        if (numbers.size() == 1 && numbers.get(0).matches("(19|20)\\d{6}")) {
            String digits = numbers.get(0);
            return unambiguous(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
        }
        return numbers.size() == 3 ? parse(numbers.get(0), numbers.get(1), numbers.get(2)) : Optional.empty();
    }

    private static Optional<ParsedDate> parse(String first, String second, String third) {
        if (first.length() == 4) {
            return unambiguous(first, second, third);
        }
        ParsedDate date = new ParsedDate(
                dateOrNull(third, first, second), dateOrNull(third, second, first), dateOrNull(first, second, third));
        return date.mdy == null && date.dmy == null && date.ymd == null ? Optional.empty() : Optional.of(date);
    }

    private static Optional<ParsedDate> unambiguous(String year, String month, String day) {
        return Optional.ofNullable(dateOrNull(year, month, day)).map(date -> new ParsedDate(date, date, date));
    }

    private static @Nullable LocalDate dateOrNull(String year, String month, String day) {
        boolean hasUsualWidths = year.length() != 3 && month.length() <= 2 && day.length() <= 2;
        try {
            return hasUsualWidths ? LocalDate.parse(year + "-" + month + "-" + day, NUMERIC) : null;
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    @Nullable
    LocalDate under(DateOrder order) {
        return switch (order) {
            case MDY -> mdy;
            case DMY -> dmy;
            case YMD -> ymd;
        };
    }
}
