package io.meander.format;

import io.meander.format.Table.Found;
import io.meander.format.Table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Points from a table: its columns x and y, or its only two if they have no names. A column curve parts them. */
final class DrawnCsv {
    private static final List<String> NAMES = List.of("x", "y");

    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt|somme|totale):?");

    private static final Pattern WHOLE = Pattern.compile("\\+?(\\d{1,9})([.,]0*)?");

    private final Table table;
    private final Row first;
    private final boolean hasHeader;
    private final List<String> names;
    private long count;

    /** The first row of each curve, as long as the column curve counts up from 0 or 1. It may also mean something else. */
    private final List<Integer> starts = new ArrayList<>();

    private boolean countsCurves;
    private int lastCurve;

    private DrawnCsv(Found found, boolean hasHeader) {
        table = found.table();
        first = found.first();
        this.hasHeader = hasHeader;
        names = hasHeader ? first.names() : NAMES;
        countsCurves = names.contains("curve");
    }

    /** Empty if the text has neither such a header nor a row of numbers. */
    static Optional<Drawn> read(String text, Limits limits) {
        return Table.find(text, row -> row.names().containsAll(NAMES), Drawings.CODE)
                .map(found -> new DrawnCsv(found, true))
                .or(() -> Table.find(text, DrawnCsv::isNumbers, Drawings.CODE).map(found -> new DrawnCsv(found, false)))
                .map(csv -> csv.points(limits));
    }

    private static boolean isNumbers(Row row) {
        return row.width() > 1 && row.cells().subList(0, row.width()).stream().allMatch(Numerals::isNumber);
    }

    private Drawn points(Limits limits) {
        checkHead();
        int xColumn = names.indexOf("x");
        int yColumn = names.indexOf("y");
        Numerals numerals = Numerals.of(table, row -> isData(row) && fits(row), xColumn, yColumn);
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        table.visit(row -> {
            if (isData(row) && ++count <= limits.points()) {
                checkRow(row);
                x.add(numerals.at(row, xColumn, "x"));
                y.add(numerals.at(row, yColumn, "y"));
                noteCurve(row);
            }
            return false;
        });
        limits.checkPoints(count);
        if (count == 0) {
            throw table.problem(
                    first.line(), "names the columns, and no points follow; the file may be cut off, so save it again");
        }
        return Drawn.sampled(
                x.build().toArray(),
                y.build().toArray(),
                countsCurves ? starts : List.of(0),
                false,
                Optional.empty(),
                Optional.empty());
    }

    private void noteCurve(Row row) {
        if (countsCurves) {
            Matcher whole = WHOLE.matcher(row.cell(names.indexOf("curve")));
            int curve = whole.matches() ? Integer.parseInt(whole.group(1)) : -1;
            boolean isNext = starts.isEmpty() ? curve == 0 || curve == 1 : curve == lastCurve + 1;
            countsCurves = isNext || (!starts.isEmpty() && curve == lastCurve);
            if (isNext) {
                starts.add((int) count - 1);
                lastCurve = curve;
            }
        }
    }

    /** Above unnamed columns only a title may stand. Several cells are a header with other names, or a broken row. */
    private void checkHead() {
        for (String name : NAMES) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw table.problem(first.line(), "names two columns " + name + "; rename or remove one");
            }
        }
        if (hasHeader) {
            return;
        }
        Row top = table.visit(row -> row.line() >= first.line() || (!isComment(row) && !isTitle(row)))
                .orElseThrow();
        if (top.line() < first.line() || first.width() != NAMES.size()) {
            throw table.problem(
                    top.line(),
                    "is " + show(top)
                            + ", which is neither two numbers nor a header with x and y; name the two columns so");
        }
    }

    /** Spaces split a title into words, so there any width but that of the data will do. */
    private boolean isTitle(Row row) {
        return !Numerals.isNumber(row.cell(0))
                && (table.delimiter() == ' ' ? row.width() != first.width() : row.width() == 1);
    }

    /** Files that were joined repeat their header. */
    private boolean isData(Row row) {
        return row.line() >= first.line()
                && !isComment(row)
                && !(hasHeader && row.cells().equals(first.cells()));
    }

    /** A spreadsheet's errors, such as #N/A, are none, and nor is a whole row whose first cell is a colour. */
    private boolean isComment(Row row) {
        if (!row.cell(0).startsWith("#") || row.cell(0).matches("#[A-Z/0]+[!?A]")) {
            return false;
        }
        return table.delimiter() == ' '
                || !Numerals.isNumber(row.cell(Math.max(names.indexOf("x"), names.indexOf("y"))));
    }

    private boolean fits(Row row) {
        return row.width() <= names.size();
    }

    private void checkRow(Row row) {
        if (names.size() > NAMES.size()
                && row.cells().stream().anyMatch(cell -> TOTAL.matcher(cell).matches())) {
            throw table.problem(row.line(), "is " + show(row) + ", a row of totals and no point; remove it");
        }
        if (!fits(row)) {
            throw table.problem(
                    row.line(),
                    "is " + show(row) + ", with more cells than there are columns; "
                            + (table.delimiter() == ',' ? "use decimal points, and " : "") + "put quotes around text");
        }
        if (row.isOpen() && row.cells().size() < first.width()) {
            throw table.problem(row.line(), "is " + show(row) + ", and the file is cut off there; save it again");
        }
    }

    private String show(Row row) {
        return Words.quote(String.join(String.valueOf(table.delimiter()), row.cells()));
    }
}
