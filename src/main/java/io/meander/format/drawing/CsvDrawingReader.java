package io.meander.format.drawing;

import io.meander.InputException;
import io.meander.engine.InputLimits;
import io.meander.format.text.CsvNumberParser;
import io.meander.format.text.CsvTable;
import io.meander.format.text.CsvTable.CsvRow;
import io.meander.format.text.CsvTable.TableStart;
import io.meander.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the CSV columns x and y, or the only two if there is no header. A column {@code curve} numbers outlines. */
final class CsvDrawingReader {
    private static final List<String> NAMES = List.of("x", "y");

    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt|somme|totale):?");

    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?(\\d{1,9})([.,]0*)?");

    private final CsvTable table;
    private final CsvRow first;
    private final boolean hasHeader;
    private final List<String> names;
    private long count;

    /**
     * The index of each curve's first point. Valid only while {@code countsCurves} holds, that is while the column
     * {@code curve} counts up from 0 or 1: a column of that name may also mean something else.
     */
    private final List<Integer> starts = new ArrayList<>();

    private boolean countsCurves;
    private int lastCurve;

    private CsvDrawingReader(TableStart found, boolean hasHeader) {
        table = found.table();
        first = found.first();
        this.hasHeader = hasHeader;
        names = hasHeader ? first.columnNames() : NAMES;
        countsCurves = names.contains("curve");
    }

    /** Returns empty if the text has neither a header with x and y nor a row of numbers. */
    static Optional<Drawing> read(String text, InputLimits limits) {
        return CsvTable.find(text, row -> row.columnNames().containsAll(NAMES), DrawingReader.CODE)
                .map(found -> new CsvDrawingReader(found, true))
                .or(() -> CsvTable.find(text, CsvDrawingReader::isNumbers, DrawingReader.CODE)
                        .map(found -> new CsvDrawingReader(found, false)))
                .map(csv -> csv.readPoints(limits));
    }

    private static boolean isNumbers(CsvRow row) {
        return row.width() > 1 && row.cells().subList(0, row.width()).stream().allMatch(CsvNumberParser::isNumber);
    }

    private Drawing readPoints(InputLimits limits) {
        checkHeader();
        int xColumn = names.indexOf("x");
        int yColumn = names.indexOf("y");
        var numberParser = CsvNumberParser.detect(table, row -> isData(row) && fitsHeader(row), xColumn, yColumn);
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        table.forEachRow(row -> {
            if (isData(row) && ++count <= limits.points()) {
                checkRow(row);
                x.add(numberParser.parseFinite(row, xColumn, "x"));
                y.add(numberParser.parseFinite(row, yColumn, "y"));
                trackCurveColumn(row);
            }
        });
        limits.checkPoints(count);
        if (count == 0) {
            throw table.errorAt(
                    first.line(), "names the columns, and no points follow; the file may be cut off, so save it again");
        }
        List<Integer> outlines = countsCurves ? starts : List.of(0);
        return new Drawing(x.build().toArray(), y.build().toArray(), outlines, false, Optional.empty(), true, 1);
    }

    private void trackCurveColumn(CsvRow row) {
        if (countsCurves) {
            Matcher whole = WHOLE_NUMBER.matcher(row.cell(names.indexOf("curve")));
            int curve = whole.matches() ? Integer.parseInt(whole.group(1)) : -1;
            boolean isNext = starts.isEmpty() ? curve == 0 || curve == 1 : curve == lastCurve + 1;
            countsCurves = isNext || (!starts.isEmpty() && curve == lastCurve);
            if (isNext) {
                starts.add((int) count - 1);
                lastCurve = curve;
            }
        }
    }

    /**
     * Rejects duplicate names. Without a header, only a title or comments may precede the numbers: a row of several
     * cells there is a header with other names, or a damaged row.
     */
    private void checkHeader() {
        for (String name : NAMES) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw table.errorAt(first.line(), "names two columns " + name + "; rename or remove one");
            }
        }
        if (hasHeader) {
            return;
        }
        CsvRow top = table.scanUntil(row -> row.line() >= first.line() || (!isComment(row) && !isTitle(row)))
                .orElseThrow();
        if (top.line() < first.line() || first.width() != NAMES.size()) {
            throw rowError(top, "which is neither two numbers nor a header with x and y; name the two columns so");
        }
    }

    /** A title is a single cell. If the delimiter is a space it is several, so any width but the data's counts. */
    private boolean isTitle(CsvRow row) {
        return !CsvNumberParser.isNumber(row.cell(0))
                && (table.delimiter() == ' ' ? row.width() != first.width() : row.width() == 1);
    }

    /** Concatenated files repeat their header, which is skipped. */
    private boolean isData(CsvRow row) {
        return row.line() >= first.line()
                && !isComment(row)
                && !(hasHeader && row.cells().equals(first.cells()));
    }

    /** A row with a number in its coordinate column is no comment: its first cell may be a colour such as #ff0000. */
    private boolean isComment(CsvRow row) {
        String coordinate = row.cell(Math.max(names.indexOf("x"), names.indexOf("y")));
        return row.hasCommentMark() && (table.delimiter() == ' ' || !CsvNumberParser.isNumber(coordinate));
    }

    private boolean fitsHeader(CsvRow row) {
        return row.width() <= names.size();
    }

    private void checkRow(CsvRow row) {
        if (names.size() > NAMES.size()
                && row.cells().stream().anyMatch(cell -> TOTAL.matcher(cell).matches())) {
            throw rowError(row, "a row of totals and no point; remove it");
        }
        if (!fitsHeader(row)) {
            String advice = (table.delimiter() == ',' ? "use decimal points, and " : "") + "put quotes around text";
            throw rowError(row, "with more cells than there are columns; " + advice);
        }
        if (row.isUnterminated() && row.cells().size() < first.width()) {
            throw rowError(row, "and the file is cut off there; save it again");
        }
    }

    private InputException rowError(CsvRow row, String problem) {
        return table.errorAt(row.line(), "is " + Wording.quote(table.textOf(row)) + ", " + problem);
    }
}
