package io.meander.format.incident;

import io.meander.InputException;
import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.text.CsvTable.CsvRow;
import io.meander.text.Wording;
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
final class ColumnFinder {
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
    private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\h*[(\\[][^()\\[\\]]*[)\\]]$");
    private static final int MAX_LISTED = 30;

    /** They are constants of the callers. Any row without a number is tried as a heading. */
    private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

    private final CsvRow headerRow;
    private final List<String> words;
    private final List<CsvRow> sample;

    /** A row may have thousands of cells, and each is tried with each pattern. */
    private final Map<String, Matcher> matchers = new HashMap<>();

    private final Matcher unit = UNIT.matcher("");
    private final Matcher breaks = WORD_BREAK.matcher("");

    ColumnFinder(CsvRow row, List<CsvRow> sample) {
        this.headerRow = row;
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

    CsvRow headerRow() {
        return headerRow;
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
    OptionalInt findFirst(List<String> patterns, IntPredicate test) {
        return patterns.stream()
                .flatMapToInt(pattern -> columns().filter(column -> isNamed(column, pattern)))
                .filter(test)
                .findFirst();
    }

    /** The column that a user calls {@code name}, if need be in another case or without its unit. */
    OptionalInt findByName(String name) {
        return IntStream.concat(
                        columns().filter(column -> headerRow.cell(column).equals(name)),
                        columns().filter(column -> words.get(column).equals(words(name))))
                .findFirst();
    }

    /** The column that the user gave a role. Throws an {@link InputException} if there is none of that name. */
    OptionalInt findAssigned(ColumnRole role, Map<ColumnRole, String> named) {
        String name = named.get(role);
        OptionalInt column = name == null ? OptionalInt.empty() : findByName(name);
        if (name != null && column.isEmpty() && !name.equals(IncidentCsvSettings.NO_COLUMN)) {
            throw IncidentCsvReader.error(role.setting() + " is " + Wording.quote(name)
                    + ", and no column is called so; use one of " + listNames());
        }
        return column;
    }

    /** Whether more than half of a column's first cells pass {@code test}, among those that hold a value. */
    boolean mostCellsMatch(int column, Predicate<String> test) {
        List<String> cells = sampleCells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    boolean anyCellMatches(int column, Predicate<String> test) {
        return sampleCells(column).stream().anyMatch(test);
    }

    private List<String> sampleCells(int column) {
        return sample.stream()
                .map(each -> each.cell(column))
                .filter(cell -> !IncidentCsvReader.isMissing(cell))
                .toList();
    }

    /** A column's name as a message shows it. */
    String quotedName(int column) {
        return Wording.quote(headerRow.cell(column));
    }

    /** All names as a message lists them. */
    String listNames() {
        return columns().limit(MAX_LISTED).mapToObj(this::quotedName).collect(Collectors.joining(", "))
                + (words.size() > MAX_LISTED ? " and more" : "");
    }
}
