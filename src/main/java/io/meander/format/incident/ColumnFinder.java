package io.meander.format.incident;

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

/** Finds a table's columns by matching their names against patterns, and by testing the cells of a sample of rows. */
final class ColumnFinder {
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
    private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\h*[(\\[][^()\\[\\]]*[)\\]]$");
    private static final int MAX_LISTED = 30;

    /** The callers' constant patterns, compiled once because every row without a number is tried as a header. */
    private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

    final IncidentCsvSettings settings;
    final CsvRow headerRow;
    private final List<String> words;
    private final List<CsvRow> sample;

    /** Reused, because a row may have thousands of cells and each is tried with each pattern. */
    private final Map<String, Matcher> matchers = new HashMap<>();

    private final Matcher unit = UNIT.matcher("");
    private final Matcher breaks = WORD_BREAK.matcher("");

    ColumnFinder(CsvRow row, List<CsvRow> sample, IncidentCsvSettings settings) {
        this.settings = settings;
        this.headerRow = row;
        this.sample = sample;
        words = row.cells().stream()
                .map(cell -> words(unit.reset(cell).replaceFirst("")))
                .toList();
    }

    /** Normalizes a name to lower-case words without accents: both Start_Lat and startLat become "start lat". */
    private String words(String name) {
        return breaks.reset(StringUtils.stripAccents(name))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Whether the user named a column for this role, or turned the role off. */
    boolean isAssigned(ColumnRole role) {
        return settings.columns().containsKey(role);
    }

    IntStream columns() {
        return IntStream.range(0, words.size());
    }

    /** Whether a column's whole normalized name matches {@code pattern}. */
    boolean isNamed(int column, String pattern) {
        Matcher matcher = matchers.computeIfAbsent(
                pattern, key -> PATTERNS.computeIfAbsent(key, Pattern::compile).matcher(""));
        return matcher.reset(words.get(column)).matches();
    }

    /** Returns the first column that matches a pattern and passes {@code test}. Earlier patterns take priority. */
    OptionalInt findFirst(List<String> patterns, IntPredicate test) {
        return patterns.stream()
                .flatMapToInt(pattern -> columns().filter(column -> isNamed(column, pattern)))
                .filter(test)
                .findFirst();
    }

    /** Finds a column by its exact name or, failing that, by its normalized name without a unit. */
    OptionalInt findByName(String name) {
        return IntStream.concat(
                        columns().filter(column -> headerRow.cell(column).equals(name)),
                        columns().filter(column -> words.get(column).equals(words(name))))
                .findFirst();
    }

    /** Returns the column that the user named for a role, if any, or throws an error if it does not exist. */
    OptionalInt findAssigned(ColumnRole role) {
        String name = settings.columns().get(role);
        OptionalInt column = name == null ? OptionalInt.empty() : findByName(name);
        if (name != null && column.isEmpty() && !name.equals(IncidentCsvSettings.NO_COLUMN)) {
            throw IncidentCsvReader.error(role.setting() + " is " + Wording.quote(name)
                    + ", and no column is called so; use one of " + listNames());
        }
        return column;
    }

    /** Whether more than half of the column's sampled cells pass {@code test}, not counting missing values. */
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

    String quotedName(int column) {
        return Wording.quote(headerRow.cell(column));
    }

    /** The column names, quoted, for an error message. */
    String listNames() {
        return columns().limit(MAX_LISTED).mapToObj(this::quotedName).collect(Collectors.joining(", "))
                + (words.size() > MAX_LISTED ? " and more" : "");
    }
}
