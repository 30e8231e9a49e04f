package io.meander.format.incident;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts parsed time cells to seconds since 1970. What one cell leaves open is decided from the whole column: the
 * order of day and month, and the unit of plain numbers.
 */
final class TimestampResolver {
    private static final double SECONDS_PER_DAY = 86_400;

    /** Spreadsheets count days from here. Numbers are such serial dates if all lie between 1954 and 2119. */
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

    private static final double FIRST_SERIAL = 20_000;
    static final double LAST_SERIAL = 80_000;

    /** Separates the units: as seconds this is in the year 5138, and as milliseconds in 1973. */
    private static final double MAX_SECONDS = 1e11;

    /** The start of the year 1. Earlier times are rejected, as ISO 8601 has no ordinary form for them. */
    private static final double MIN_SECONDS = LocalDate.of(1, 1, 1).toEpochDay() * SECONDS_PER_DAY;

    /** Of the dates that are valid under only one order, this fraction may contradict the rest, as typos. */
    private static final double MAX_TYPO_SHARE = 0.05;

    private final List<ParsedTimestamp> timestamps;
    private final ZoneId zone;
    private final DateOrder order;
    final Optional<DateOrderAmbiguity> ambiguity;

    /** Whether most plain numbers are valid as yyyymmdd. Otherwise they count days or seconds from an epoch. */
    private final boolean hasCompactDates;

    final boolean hasSerialDates;
    private final double unitsPerSecond;

    /**
     * Two date orders between which the column does not decide.
     *
     * @param index of a timestamp that they read differently
     * @param isMixed whether some dates are valid only under the one and some only under the other
     */
    record DateOrderAmbiguity(DateOrder taken, DateOrder other, int index, boolean isMixed) {}

    /** {@code given} is the user's date order, if any. Times without a zone are in {@code zone}. */
    TimestampResolver(List<ParsedTimestamp> timestamps, @Nullable DateOrder given, ZoneId zone) {
        this.timestamps = timestamps;
        this.zone = zone;
        List<DateOrder> orders = given == null ? rankOrders() : List.of(given);
        order = orders.get(0);
        ambiguity = orders.stream()
                .skip(1)
                .flatMap(other -> findAmbiguity(orders.get(0), other).stream())
                .findFirst();
        double[] numbers = timestamps.stream()
                .filter(ParsedTimestamp::isNumber)
                .mapToDouble(cell -> Math.abs(cell.number()))
                .sorted()
                .toArray();
        hasCompactDates = 2 * count(cell -> cell.isNumber() && cell.date() != null) > numbers.length;
        hasSerialDates = numbers.length > 0 && numbers[0] >= FIRST_SERIAL && numbers[numbers.length - 1] < LAST_SERIAL;
        double unit = 1;
        while (numbers.length > 0 && numbers[numbers.length / 2] / unit >= MAX_SECONDS && unit < 1e9) {
            unit *= 1000;
        }
        unitsPerSecond = unit;
    }

    /** Whether a number could be a date since about 1970: a serial date, yyyymmdd, or a Unix time in some unit. */
    static boolean isDate(double number) {
        return (number >= FIRST_SERIAL && number < LAST_SERIAL) || number >= 19_000_101;
    }

    /** Ranks by the count of valid dates, and then by the shortest time span. Year-first is dropped unless it wins. */
    private List<DateOrder> rankOrders() {
        Map<DateOrder, LongSummaryStatistics> days = new EnumMap<>(DateOrder.class);
        for (DateOrder each : DateOrder.values()) {
            Stream<LocalDate> dates = timestamps.stream().flatMap(cell -> Stream.ofNullable(date(cell, each)));
            days.put(each, dates.collect(Collectors.summarizingLong(LocalDate::toEpochDay)));
        }
        Comparator<LongSummaryStatistics> likelier = Comparator.comparingLong(
                        (LongSummaryStatistics d) -> -d.getCount())
                .thenComparingLong(d -> d.getMax() - d.getMin());
        List<DateOrder> orders = days.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(likelier))
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(ArrayList::new));
        orders.subList(1, orders.size()).remove(DateOrder.YMD);
        return orders;
    }

    private Optional<DateOrderAmbiguity> findAmbiguity(DateOrder taken, DateOrder other) {
        Predicate<ParsedTimestamp> needsOther = cell -> date(cell, taken) == null && date(cell, other) != null;
        long contradictions = count(needsOther);
        if (contradictions < MAX_TYPO_SHARE * count(cell -> date(cell, taken) != null && date(cell, other) == null)) {
            return Optional.empty();
        }
        Predicate<ParsedTimestamp> differs =
                contradictions > 0 ? needsOther : cell -> !Objects.equals(date(cell, taken), date(cell, other));
        return IntStream.range(0, timestamps.size())
                .filter(i -> differs.test(timestamps.get(i)))
                .mapToObj(i -> new DateOrderAmbiguity(taken, other, i, contradictions > 0))
                .findFirst();
    }

    private long count(Predicate<ParsedTimestamp> test) {
        return timestamps.stream().filter(test).count();
    }

    private static @Nullable LocalDate date(ParsedTimestamp cell, DateOrder order) {
        return cell.date() == null ? null : cell.date().under(order);
    }

    /** Whether any time is local, so that the default zone matters. */
    boolean needsZone() {
        return timestamps.stream()
                .anyMatch(cell -> cell.zone() == null && (isEpochCount(cell) ? hasSerialDates : cell.date() != null));
    }

    private boolean isEpochCount(ParsedTimestamp cell) {
        return cell.isNumber() && !hasCompactDates;
    }

    /** Returns the seconds since 1970, or NaN if the cell is not a valid time. */
    double resolve(ParsedTimestamp cell) {
        double secondOfDay = cell.hasTimeOfDay() ? cell.secondOfDay() : 0;
        double seconds;
        if (!isEpochCount(cell)) {
            LocalDate date = date(cell, order);
            seconds = date == null ? Double.NaN : toEpochSeconds(date, secondOfDay, cell);
        } else if (hasSerialDates) {
            seconds = toEpochSeconds(SPREADSHEET_EPOCH, Math.rint(cell.number() * SECONDS_PER_DAY) + secondOfDay, cell);
        } else {
            seconds = cell.number() / unitsPerSecond + (cell.date() == null ? secondOfDay : 0);
        }
        return seconds >= MIN_SECONDS && seconds < MAX_SECONDS ? seconds : Double.NaN;
    }

    private double toEpochSeconds(LocalDate date, double secondOfDay, ParsedTimestamp cell) {
        long whole = (long) Math.floor(secondOfDay);
        ZoneId cellZone = Objects.requireNonNullElse(cell.zone(), zone);
        return date.atStartOfDay().plusSeconds(whole).atZone(cellZone).toEpochSecond() + (secondOfDay - whole);
    }
}
