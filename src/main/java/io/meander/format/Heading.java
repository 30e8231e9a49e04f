package io.meander.format;

import io.meander.InputException;
import io.meander.format.IncidentSettings.Role;
import io.meander.format.Table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The names of a table's columns, and its first rows, by which to tell what each column holds. */
final class Heading {
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
    private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\h*[(\\[][^()\\[\\]]*[)\\]]$");
    private static final int MOST_LISTED = 30;

    /** They are constants of the callers. Any row without a number is tried as a heading. */
    private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

    private final Row row;
    private final List<String> words;
    private final List<Row> sample;

    /** A row may have thousands of cells, and each is tried with each pattern. */
    private final Map<String, Matcher> matchers = new HashMap<>();

    private final Matcher unit = UNIT.matcher("");
    private final Matcher breaks = BREAK.matcher("");

    Heading(Row row, List<Row> sample) {
        this.row = row;
        this.sample = sample;
        words = row.cells().stream()
                .map(cell -> words(unit.reset(cell).replaceFirst("")))
                .toList();
    }

    /** In lower case and without accents, with one space between them, whether written Start_Lat or startLat. */
    private String words(String name) {
        return breaks.reset(StringUtils.stripAccents(name))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    Row row() {
        return row;
    }

    IntStream columns() {
        return IntStream.range(0, words.size());
    }

    /** Whether the words of a column's name, all together, match {@code pattern}. */
    boolean isNamed(int column, String pattern) {
        return matchers.computeIfAbsent(
                        pattern,
                        text -> PATTERNS.computeIfAbsent(text, Pattern::compile).matcher(""))
                .reset(words.get(column))
                .matches();
    }

    /** The first column that passes {@code test}, under the first of {@code patterns} that has any. */
    OptionalInt first(List<String> patterns, IntPredicate test) {
        return patterns.stream()
                .flatMapToInt(pattern -> columns().filter(column -> isNamed(column, pattern)))
                .filter(test)
                .findFirst();
    }

    /** The column that a user calls {@code name}, if need be in another case or without its unit. */
    OptionalInt called(String name) {
        return IntStream.concat(
                        columns().filter(column -> row.cell(column).equals(name)),
                        columns().filter(column -> words.get(column).equals(words(name))))
                .findFirst();
    }

    /** The column that the user gave a role. Throws an {@link InputException} if there is none of that name. */
    OptionalInt given(Role role, Map<Role, String> named) {
        String name = named.get(role);
        OptionalInt column = name == null ? OptionalInt.empty() : called(name);
        if (name != null && column.isEmpty() && !name.equals(IncidentSettings.NO_COLUMN)) {
            throw IncidentCsv.problem(
                    role.flag() + " is " + Words.quote(name) + ", and no column is called so; use one of " + list());
        }
        return column;
    }

    /** Whether more than half of a column's first cells pass {@code test}, among those that hold a value. */
    boolean mostly(int column, Predicate<String> test) {
        List<String> cells = cells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    boolean any(int column, Predicate<String> test) {
        return cells(column).stream().anyMatch(test);
    }

    private List<String> cells(int column) {
        return sample.stream()
                .map(each -> each.cell(column))
                .filter(cell -> !IncidentCsv.isMissing(cell))
                .toList();
    }

    /** A column's name as a message shows it. */
    String show(int column) {
        return Words.quote(row.cell(column));
    }

    /** All names as a message lists them. */
    String list() {
        return columns().limit(MOST_LISTED).mapToObj(this::show).collect(Collectors.joining(", "))
                + (words.size() > MOST_LISTED ? " and more" : "");
    }
}
