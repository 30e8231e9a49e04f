package io.meander.format.incident;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.image.ImageFormat;
import io.meander.format.incident.SkippedRows.SkipReason;
import io.meander.format.text.CsvNumberParser;
import io.meander.format.text.CsvTable;
import io.meander.format.text.CsvTable.CsvRow;
import io.meander.format.text.TextDecoder;
import io.meander.patrol.LocalProjection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Reads a CSV table of incidents. Real tables have bad rows, so an unusable row is only counted and skipped. */
public final class IncidentCsvReader {
    /** The most bytes that {@link #looksLikeTable} looks at. */
    public static final int SIGNATURE_BYTES = 8192;

    static final Code CODE = Code.BAD_UPDATE;

    /** The usual spellings of a missing value. */
    private static final Pattern MISSING =
            Pattern.compile("(?i)|[-?.\u2013\u2014]+|#?n/?a|nan|null|none|nil|unknown|\\\\N|<na>|nat|\\(null\\)");

    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1B-\\x1F]");

    /** The fraction of control characters that a text may have by accident. Compressed data has five times that. */
    private static final double MAX_CONTROL_SHARE = 0.02;

    /** Matches a line with a delimiter, or a header whose coordinate names are separated by spaces. */
    private static final Pattern CELLS =
            Pattern.compile("(?im)^[^\\r\\n,;|\\t]*+[,;|\\t]|\\b(x|lon|lng|longitude) .*\\b(y|lat|latitude)\\b"
                    + "|\\b(y|lat|latitude) .*\\b(x|lon|lng|longitude)\\b");

    /** The first cell of a spreadsheet's row of totals. */
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub-?)?tota(l|ls|le|al)|sum|summe|gesamt):?");

    /** Keeps sums of weights far from overflow. */
    private static final double MAX_WEIGHT = 1e12;

    private final CsvTable table;
    private final ColumnFinder finder;
    private final CoordinateColumns coordinates;
    private final OptionalInt category;
    private final OptionalInt weight;

    private final Optional<IncidentTimes> times;
    private final @Nullable CsvNumberParser numberParser;
    private final List<Incident> rows = new ArrayList<>();
    private final Map<SkipReason, SkippedRows> skipped = new EnumMap<>(SkipReason.class);
    private final Map<String, String> internedCategories = new HashMap<>();

    /** Whether an earlier row omitted its trailing empty cells. If so, a short last row is not taken as truncated. */
    private boolean hasShortRows;

    private IncidentCsvReader(IncidentHeader header) {
        table = header.table();
        finder = header.finder();
        coordinates = CoordinateColumns.of(finder);
        category = header.categoryColumn();
        weight = header.weightColumn();
        times = TimeColumns.find(finder).map(columns -> new IncidentTimes(columns, finder.settings));
        numberParser = numberParser(row -> isData(row) && fitsHeader(row));
    }

    /** Detects the decimal mark. Returns null if the only numbers are angles, which {@link AngleParser} reads. */
    private @Nullable CsvNumberParser numberParser(Predicate<CsvRow> isUsable) {
        int[] place = {coordinates.x(), coordinates.y()};
        if (!coordinates.isGeographic()) {
            return CsvNumberParser.detect(
                    table, isUsable, ArrayUtils.addAll(place, weight.stream().toArray()));
        }
        return weight.isEmpty() ? null : CsvNumberParser.detectBesideAngles(table, isUsable, weight.getAsInt(), place);
    }

    /** Whether a file starts like delimited text, and not like an image, a video, JSON or XML. */
    public static boolean looksLikeTable(byte[] bytes) {
        byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, SIGNATURE_BYTES));
        String text;
        try {
            text = TextDecoder.decode(head, CODE).stripLeading();
        } catch (InputException e) {
            return false;
        }
        return ImageFormat.detect(head).isEmpty()
                && CONTROL.matcher(text).results().count() <= MAX_CONTROL_SHARE * text.length()
                && Stream.of("{", "[", "<", "%", "#EXTM3U", "YUV4MPEG2 ").noneMatch(text::startsWith)
                && CELLS.matcher(text).find();
    }

    /** Throws an {@link InputException} if no columns are found, no row is usable, or needed times are ambiguous. */
    public static IncidentTable read(byte[] bytes, IncidentCsvSettings settings) {
        String text = settings.charset() == null
                ? TextDecoder.decode(bytes, CODE)
                : TextDecoder.decode(bytes, settings.charset(), CODE);
        return new IncidentCsvReader(IncidentHeader.find(text, settings)).readRows();
    }

    private IncidentTable readRows() {
        table.forEachRow(row -> {
            if (isData(row)) {
                readRow(row);
            }
        });
        IncidentTable untimed = new IncidentTable(
                rows, coordinates.isGeographic(), describeColumns(), List.copyOf(skipped.values()), List.of());
        IncidentTable all = times.map(each -> each.assignTo(untimed)).orElse(untimed);
        return coordinates.isGeographic()
                ? all.without(SkipReason.FLIPPED, IncidentOutliers.withFlippedSign(all.rows()))
                : all;
    }

    private String describeColumns() {
        List<String> parts = new ArrayList<>(List.of(coordinates.describe(finder)));
        times.ifPresent(each -> parts.add(each.columns.describe()));
        category.ifPresent(column -> parts.add("category " + finder.quotedName(column)));
        weight.ifPresent(column -> parts.add("weight " + finder.quotedName(column)));
        return String.join(", ", parts);
    }

    /** Skips comments, and the repeated headers of joined files. In a row with a coordinate, a # may start an id. */
    private boolean isData(CsvRow row) {
        boolean isComment = row.hasCommentMark() && !CsvNumberParser.isNumber(row.cell(coordinates.y()));
        return row.line() > finder.headerRow.line()
                && !isComment
                && !row.cells().equals(finder.headerRow.cells());
    }

    private boolean fitsHeader(CsvRow row) {
        return row.width() <= finder.headerRow.cells().size();
    }

    private void readRow(CsvRow row) {
        boolean isGeographic = coordinates.isGeographic();
        double x = isGeographic ? AngleParser.longitude(row.cell(coordinates.x())) : number(row.cell(coordinates.x()));
        double y = isGeographic ? AngleParser.latitude(row.cell(coordinates.y())) : number(row.cell(coordinates.y()));
        String weightCell = cell(row, weight);
        double amount = isMissing(weightCell) ? 1 : number(weightCell);
        SkipReason reason = findSkipReason(row, x, y);
        if (reason == null && !(amount >= 0 && amount <= MAX_WEIGHT)) {
            reason = SkipReason.BAD_WEIGHT;
        }
        if (reason == null) {
            String name = internedCategories.computeIfAbsent(cell(row, category), cell -> cell);
            double wrapped = isGeographic ? LocalProjection.wrapLongitude(x) : x;
            rows.add(new Incident(row.line(), wrapped, y, Double.NaN, name, amount));
            times.ifPresent(each -> each.add(row));
        } else {
            SkippedRows one = new SkippedRows(reason, 1, row.line(), example(row, reason));
            skipped.merge(reason, one, (first, next) -> first.plusOne());
        }
    }

    private @Nullable SkipReason findSkipReason(CsvRow row, double x, double y) {
        if (!fitsHeader(row)) {
            return SkipReason.TOO_WIDE;
        }
        if (TOTAL.matcher(row.cell(0)).matches()) {
            return SkipReason.TOTAL;
        }
        if (row.isUnterminated() && row.cells().size() < finder.headerRow.width() && !hasShortRows) {
            return SkipReason.CUT_OFF;
        }
        hasShortRows |= row.cells().size() < finder.headerRow.width();
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            return isMissing(row.cell(coordinates.x())) || isMissing(row.cell(coordinates.y()))
                    ? SkipReason.NO_PLACE
                    : SkipReason.BAD_PLACE;
        }
        if (!coordinates.isGeographic()) {
            return null;
        }
        if (x < -180 || x > 360 || Math.abs(y) > 90) {
            return SkipReason.OUT_OF_RANGE;
        }
        return x == 0 && y == 0 ? SkipReason.ZERO : null;
    }

    private String example(CsvRow row, SkipReason reason) {
        return switch (reason) {
            case TOO_WIDE, TOTAL, CUT_OFF, NO_PLACE -> table.textOf(row);
            case BAD_WEIGHT -> cell(row, weight);
            default -> row.cell(coordinates.x()) + ", " + row.cell(coordinates.y());
        };
    }

    private double number(String cell) {
        return numberParser == null ? Double.NaN : numberParser.parse(cell);
    }

    private static String cell(CsvRow row, OptionalInt column) {
        return column.isEmpty() ? "" : row.cell(column.getAsInt());
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty() || MISSING.matcher(cell).matches();
    }

    static InputException error(String message) {
        return new InputException(CODE, message);
    }
}
