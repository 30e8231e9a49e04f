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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text as spreadsheets and scripts save it. The caller supplies a test for the first row, which determines
 * both the delimiter and where any title ends. Rows are parsed again on each scan, and never all held in memory.
 *
 * @param code the code of the errors that it throws
 */
public record CsvTable(String text, char delimiter, Code code) {
    /** In the order in which they are tried. The comma comes late, because it may be the decimal mark. */
    private static final String DELIMITERS = ";\t|, ";

    /** Excel's optional first line that names the delimiter, such as {@code sep=;}. */
    private static final Pattern SEP_DIRECTIVE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*\\R");

    private static final String PADDING = " \t\u00A0\u2009\u200B\u202F\u3000\uFEFF";

    /** How many rows are searched for the first row. With more, a junk line far down could be taken for it. */
    private static final int MAX_TITLE_ROWS = 100;

    /**
     * A row that is not blank.
     *
     * @param line the line on which it ends, counted from 1
     * @param isUnterminated whether the text ends in this row without a line end, so that the row may be truncated
     */
    public record CsvRow(long line, List<String> cells, boolean isUnterminated) {
        /** Returns the empty string past the last cell. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The number of cells, not counting empty ones at the end. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        /** Whether the row starts with a # that is not part of a spreadsheet's error value, such as #N/A. */
        public boolean hasCommentMark() {
            return cell(0).startsWith("#") && !cell(0).matches("#[A-Z/0]+[!?A]");
        }

        /** The cells as column names: in lower case, without a leading # or a unit in brackets. */
        public List<String> columnNames() {
            return cells.stream()
                    .map(cell -> cell.replaceAll("^#\\h*|\\h*[(\\[][^()\\[\\]]*[)\\]]$", "")
                            .toLowerCase(Locale.ROOT))
                    .toList();
        }
    }

    /** A table and its first row, which is the header if it has one. */
    public record TableStart(CsvTable table, CsvRow first) {}

    /** Chooses the delimiter under which a row passes {@code isFirst} earliest. Errors will have {@code code}. */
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
            return null; // with the wrong delimiter, quotes may be unbalanced
        }
    }

    /** The row's cells joined by the delimiter, for an error message. */
    public String textOf(CsvRow row) {
        return String.join(String.valueOf(delimiter), row.cells());
    }

    public void forEachRow(Consumer<CsvRow> action) {
        scanUntil(row -> {
            action.accept(row);
            return false;
        });
    }

    /** Passes each row to {@code isLast} until that returns true, and returns that row. */
    public Optional<CsvRow> scanUntil(Predicate<CsvRow> isLast) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .setTrailingData(true)
                .get();
        int lastLineFeed = text.lastIndexOf('\n');
        long line = 0;
        try (CSVParser parser = CSVParser.parse(new StringReader(text), format)) {
            for (var records = parser.iterator(); records.hasNext(); ) {
                CSVRecord record = records.next();
                line = parser.getCurrentLineNumber();
                int start = (int) record.getCharacterPosition();
                CsvRow row = new CsvRow(line, cellsOf(record), start > lastLineFeed && text.indexOf('\r', start) < 0);
                if (row.width() > 0 && isLast.test(row)) {
                    return Optional.of(row);
                }
            }
            return Optional.empty();
        } catch (IOException | UncheckedIOException e) {
            throw errorAt(line + 1, "opens a quote that never closes; the file may be cut off, so save it again");
        }
    }

    /** With a space as the delimiter, a run of spaces counts as one, and NumPy's "# x y" is read as "#x y". */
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

    /** An error whose message is "line N " followed by {@code rest}. */
    public InputException errorAt(long line, String rest) {
        return new InputException(code, "line " + line + " " + rest);
    }
}
