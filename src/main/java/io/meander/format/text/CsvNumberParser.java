package io.meander.format.text;

import io.meander.format.text.CsvTable.CsvRow;
import io.meander.text.Wording;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Parses the numbers in some columns of a {@link CsvTable}, with a decimal point or comma and optional thousands
 * separators. The first number that has only one reading, such as 1,5 but not 1,500, decides the decimal mark for all.
 */
public record CsvNumberParser(CsvTable table, boolean hasDecimalComma) {
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    private static Pattern pattern(String mark, String grouping) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + grouping + "\\h'\u2019]\\d{3}){1,5})";
        return Pattern.compile("[-+\u2212]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d+)?");
    }

    public static boolean isNumber(String cell) {
        return WITH_POINT.matcher(cell).matches() || WITH_COMMA.matcher(cell).matches();
    }

    /** Detects the decimal mark from the rows that pass {@code isData}, and throws an error if it is ambiguous. */
    public static CsvNumberParser detect(CsvTable table, Predicate<CsvRow> isData, int... columns) {
        return detectFromUnambiguous(table, isData, columns)
                .orElseGet(() -> detectFromDelimiter(table, isData, columns));
    }

    /** As {@link #detect}, but if the column is ambiguous the angles decide, as they have no thousands separators. */
    public static CsvNumberParser detectBesideAngles(
            CsvTable table, Predicate<CsvRow> isData, int column, int... angles) {
        Predicate<CsvRow> hasComma =
                row -> isData.test(row) && anyCell(row, angles, cell -> isNumber(cell) && cell.contains(","));
        return detectFromUnambiguous(table, isData, column)
                .orElseGet(() ->
                        new CsvNumberParser(table, table.scanUntil(hasComma).isPresent()));
    }

    private static Optional<CsvNumberParser> detectFromUnambiguous(
            CsvTable table, Predicate<CsvRow> isData, int... columns) {
        Predicate<String> revealsComma =
                cell -> revealsDecimalMark(cell) && WITH_COMMA.matcher(cell).matches();
        return table.scanUntil(row -> isData.test(row) && anyCell(row, columns, CsvNumberParser::revealsDecimalMark))
                .map(row -> new CsvNumberParser(table, anyCell(row, columns, revealsComma)));
    }

    /**
     * The fallback if every mark has three digits after it. Semicolons as delimiters imply decimal commas, and other
     * delimiters points. The other mark is taken as decimal only if every number has it.
     */
    private static CsvNumberParser detectFromDelimiter(CsvTable table, Predicate<CsvRow> isData, int[] columns) {
        boolean isCommaUsual = table.delimiter() == ';';
        String unusual = isCommaUsual ? "." : ",";
        CsvRow doubtful = table.scanUntil(row ->
                        isData.test(row) && anyCell(row, columns, cell -> isNumber(cell) && cell.contains(unusual)))
                .orElse(null);
        if (doubtful == null) {
            return new CsvNumberParser(table, isCommaUsual);
        }
        if (table.scanUntil(row -> isData.test(row) && anyCell(row, columns, cell -> !cell.contains(unusual)))
                .isEmpty()) {
            return new CsvNumberParser(table, !isCommaUsual);
        }
        String cell = Arrays.stream(columns)
                .mapToObj(doubtful::cell)
                .filter(text -> text.contains(unusual))
                .findFirst()
                .orElseThrow();
        String advice = "save the file with commas between the cells, decimal points, and no marks for thousands";
        String doubt = "\"" + unusual + "\" may mark decimals or thousands";
        throw table.errorAt(doubtful.line(), "has " + Wording.quote(cell) + ", where " + doubt + "; " + advice);
    }

    private static boolean anyCell(CsvRow row, int[] columns, Predicate<String> test) {
        return Arrays.stream(columns).mapToObj(row::cell).anyMatch(test);
    }

    private static boolean revealsDecimalMark(String cell) {
        return WITH_POINT.matcher(cell).matches() != WITH_COMMA.matcher(cell).matches();
    }

    /** Parses a cell, or throws an error that calls its column {@code name}. */
    public double parseFinite(CsvRow row, int column, String name) {
        String cell = row.cell(column);
        double value = parse(cell);
        if (Double.isFinite(value)) {
            return value;
        }
        String found = "has " + (cell.isEmpty() ? "nothing" : Wording.quote(cell)) + " for " + name;
        if (Double.isNaN(value) && isNumber(cell)) {
            String others = ", and other numbers have a decimal " + (hasDecimalComma ? "comma" : "point");
            throw table.errorAt(row.line(), found + others + "; use one mark throughout");
        }
        String hint = row.isUnterminated() ? ", and may be cut off" : "";
        throw table.errorAt(row.line(), found + hint + "; give a finite number, or remove the line");
    }

    /** Returns NaN if the cell is not a number, or has the other decimal mark. */
    public double parse(String cell) {
        return (hasDecimalComma ? WITH_COMMA : WITH_POINT).matcher(cell).matches()
                ? Double.parseDouble(normalize(cell))
                : Double.NaN;
    }

    /** Rewrites a number in the syntax of {@link Double#parseDouble}. */
    private String normalize(String number) {
        StringBuilder plain = new StringBuilder(number.length());
        for (int i = 0; i < number.length(); i++) {
            char next = number.charAt(i);
            if (next == (hasDecimalComma ? ',' : '.')) {
                plain.append('.');
            } else if (next == '-' || next == '\u2212') {
                plain.append('-');
            } else if (Character.isLetterOrDigit(next)) {
                plain.append(next);
            }
        }
        return plain.toString();
    }
}
