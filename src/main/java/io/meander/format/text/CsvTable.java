package io.meander.format.text;

import io.meander.InputException;
import io.meander.InputException.Code;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Rows of cells in a text, as spreadsheets and scripts save them. The caller says what the first row looks like, and
 * that tells both the delimiter and where a title ends. Rows are parsed anew on each visit, and never all held.
 */
public final class CsvTable {
    /** In the order of trial. The comma comes late, because it may be the decimal mark. */
    private static final String DELIMITERS = ";\t|, ";

    /** Excel's way to name the delimiter, on a first line of its own. */
    private static final Pattern SEP_DIRECTIVE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*\\R");

    private static final String PADDING = " \t\u00A0\u2009\u200B\u202F\u3000\uFEFF";

    /** The rows in which the first is looked for. More would take a late line of junk for it. */
    private static final int MAX_TITLE_ROWS = 100;

    private final String text;
    private final char delimiter;
    private final Code code;

    /**
     * A row that is not blank.
     *
     * @param line where it ends, counted from 1
     * @param isUnterminated whether the text ends within its line
     */
    public record CsvRow(long line, List<String> cells, boolean isUnterminated) {
        /** Empty past the last cell. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The columns up to the last that is not empty. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        /** The cells as names of columns: in lower case, without a leading # or a unit in brackets. */
        public List<String> columnNames() {
            return cells.stream()
                    .map(cell -> cell.replaceAll("^#\\h*|\\h*[(\\[][^()\\[\\]]*[)\\]]$", "")
                            .toLowerCase(Locale.ROOT))
                    .toList();
        }
    }

    /** A table, and the row with which it begins. */
    public record TableStart(CsvTable table, CsvRow first) {}

    private CsvTable(String text, char delimiter, Code code) {
        this.text = text;
        this.delimiter = delimiter;
        this.code = code;
    }

    /** The table under whose delimiter a row soonest passes {@code isFirst}. Its errors will have {@code code}. */
    public static Optional<TableStart> find(String text, Predicate<CsvRow> isFirst, Code code) {
        Matcher declaration = SEP_DIRECTIVE.matcher(text);
        boolean isDeclared = declaration.lookingAt() && !declaration.group(1).equals("\"");
        String rows = isDeclared ? "\n" + text.substring(declaration.end()) : text;
        TableStart best = null;
        for (char delimiter : (isDeclared ? declaration.group(1) : DELIMITERS).toCharArray()) {
            if (delimiter == ' ' && best != null) {
                break; // spaces would split a title such as "Values of x and y" into names
            }
            CsvTable table = new CsvTable(rows, delimiter, code);
            CsvRow first = table.findFirstRow(isFirst);
            if (first != null && (best == null || first.line() < best.first().line())) {
                best = new TableStart(table, first);
            }
        }
        return Optional.ofNullable(best);
    }

    private @Nullable CsvRow findFirstRow(Predicate<CsvRow> isFirst) {
        int[] seen = {0};
        try {
            return scanUntil(row -> isFirst.test(row) || ++seen[0] > MAX_TITLE_ROWS)
                    .filter(isFirst)
                    .orElse(null);
        } catch (InputException e) {
            return null; // under the wrong delimiter, quotes need not pair up
        }
    }

    public char delimiter() {
        return delimiter;
    }

    /** Shows {@code isLast} each row until it returns true, and returns that row. */
    public Optional<CsvRow> scanUntil(Predicate<CsvRow> isLast) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .setTrailingData(true)
                .get();
        boolean endsOpen = !text.endsWith("\n") && !text.endsWith("\r");
        long line = 0;
        try (CSVParser parser = CSVParser.parse(new StringReader(text), format)) {
            for (var records = parser.iterator(); records.hasNext(); ) {
                CSVRecord record = records.next();
                line = parser.getCurrentLineNumber();
                CsvRow row = new CsvRow(line, cellsOf(record), endsOpen && !hasLineEnd(record.getCharacterPosition()));
                if (row.width() > 0 && isLast.test(row)) {
                    return Optional.of(row);
                }
            }
            return Optional.empty();
        } catch (IOException | UncheckedIOException e) {
            throw errorAt(line + 1, "opens a quote that never closes; the file may be cut off, so save it again");
        }
    }

    /** A run of spaces is one delimiter, and none after the # with which NumPy begins a header. */
    private List<String> cellsOf(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String value : record.values()) {
            String cell = StringUtils.strip(value, PADDING);
            if (delimiter != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        if (delimiter == ' ' && cells.size() > 1 && cells.get(0).equals("#")) {
            cells.set(0, "#" + cells.remove(1));
        }
        return cells;
    }

    private boolean hasLineEnd(long start) {
        for (int at = (int) start; at < text.length(); at++) {
            if (text.charAt(at) == '\n' || text.charAt(at) == '\r') {
                return true;
            }
        }
        return false;
    }

    /** An error whose sentence begins with the line. */
    public InputException errorAt(long line, String rest) {
        return new InputException(code, "line " + line + " " + rest);
    }
}
