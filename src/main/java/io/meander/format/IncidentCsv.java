package io.meander.format;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.Skipped.Cause;
import io.meander.format.Table.Row;
import io.meander.patrol.Ground;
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
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads a table of incidents. Real ones have bad rows, so a row that cannot be used is counted and stops nothing. */
public final class IncidentCsv {
    /** The most bytes that {@link #isTable} looks at. */
    public static final int SIGNATURE_BYTES = 8192;

    static final Code CODE = Code.BAD_UPDATE;

    /** The ways to leave a cell empty. */
    private static final Pattern MISSING =
            Pattern.compile("(?i)|[-?.\u2013\u2014]+|#?n/?a|nan|null|none|nil|unknown|\\\\N|<na>|nat|\\(null\\)");

    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1B-\\x1F]");

    /** Their share of a text in which some have strayed. Compressed data has five times as many. */
    private static final double MOST_CONTROLS = 0.02;

    private static final Pattern CELLS =
            Pattern.compile("(?im)^[^\\r\\n,;|\\t]*+[,;|\\t]|\\b(x|lon|lng|longitude) .*\\b(y|lat|latitude)\\b"
                    + "|\\b(y|lat|latitude) .*\\b(x|lon|lng|longitude)\\b");

    /** The first cell of a row in which a spreadsheet adds up the others. */
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub-?)?tota(l|ls|le|al)|sum|summe|gesamt):?");

    /** Sums of weights stay far from overflow. */
    private static final double MOST_WEIGHT = 1e12;

    private final Table table;
    private final Heading heading;
    private final PlaceColumns place;
    private final OptionalInt category;
    private final OptionalInt weight;
    private final Optional<TimeColumns> timeColumns;
    private final Optional<IncidentTimes> times;
    private final @Nullable Numerals numerals;
    private final List<Incident> rows = new ArrayList<>();
    private final Map<Cause, Skipped> skipped = new EnumMap<>(Cause.class);
    private final Map<String, String> categories = new HashMap<>();

    /** Whether the writer leaves out empty cells at the end of a row, so that a short last one is whole. */
    private boolean hasShortRows;

    private IncidentCsv(IncidentHeader header, IncidentSettings settings) {
        table = header.table();
        heading = header.heading();
        place = PlaceColumns.of(heading, settings);
        category = header.category(settings);
        weight = header.weight(settings);
        timeColumns = TimeColumns.of(heading, settings.columns());
        times = timeColumns.map(columns -> new IncidentTimes(columns, settings));
        numerals = numerals(row -> isData(row) && fits(row));
    }

    /** Null if no cell needs them. */
    private @Nullable Numerals numerals(Predicate<Row> isWhole) {
        if (place.isGeographic()) {
            return weight.isEmpty()
                    ? null
                    : Numerals.besideAngles(table, isWhole, weight.getAsInt(), place.x(), place.y());
        }
        return Numerals.of(
                table,
                isWhole,
                IntStream.concat(IntStream.of(place.x(), place.y()), weight.stream())
                        .toArray());
    }

    /** Whether a file begins like text with cells, and not like an image, a video, JSON or XML. */
    public static boolean isTable(byte[] bytes) {
        byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, SIGNATURE_BYTES));
        String text;
        try {
            text = Text.decode(head, CODE).stripLeading();
        } catch (InputException e) {
            return false;
        }
        return ImageKind.of(head).isEmpty()
                && CONTROL.matcher(text).results().count() <= MOST_CONTROLS * text.length()
                && !StringUtils.containsAny(StringUtils.left(text, 1), "{[<%")
                && !text.startsWith("#EXTM3U")
                && !text.startsWith("YUV4MPEG2 ")
                && CELLS.matcher(text).find();
    }

    /**
     * The incidents.
     *
     * @throws InputException if the columns are not found, no row can be used, or times are needed and in doubt
     */
    public static Incidents read(byte[] bytes, IncidentSettings settings) {
        String text =
                settings.charset() == null ? Text.decode(bytes, CODE) : Text.decode(bytes, settings.charset(), CODE);
        IncidentHeader header =
                IncidentHeader.find(text, settings).orElseThrow(() -> IncidentHeader.missing(text, settings));
        return new IncidentCsv(header, settings).incidents();
    }

    private Incidents incidents() {
        table.visit(row -> {
            if (isData(row)) {
                take(row);
            }
            return false;
        });
        Incidents timeless =
                new Incidents(rows, place.isGeographic(), columns(), List.copyOf(skipped.values()), List.of());
        Incidents all = times.map(each -> each.giveTo(timeless)).orElse(timeless);
        return place.isGeographic() ? all.without(Cause.FLIPPED, Strays.flipped(all.rows())) : all;
    }

    private String columns() {
        List<String> parts = new ArrayList<>(List.of(place.describe(heading)));
        timeColumns.ifPresent(columns -> parts.add(columns.describe()));
        category.ifPresent(column -> parts.add("category " + heading.show(column)));
        weight.ifPresent(column -> parts.add("weight " + heading.show(column)));
        return String.join(", ", parts);
    }

    /** Files that were joined repeat their header. A # begins a comment, unless the row has a place: it may be an id. */
    private boolean isData(Row row) {
        boolean isComment = row.cell(0).startsWith("#")
                && !row.cell(0).matches("#[A-Z/0]+[!?A]")
                && !Numerals.isNumber(row.cell(place.y()));
        return row.line() > heading.row().line()
                && !isComment
                && !row.cells().equals(heading.row().cells());
    }

    private boolean fits(Row row) {
        return row.width() <= heading.row().cells().size();
    }

    private void take(Row row) {
        double x = place.isGeographic() ? Angles.longitude(row.cell(place.x())) : number(row.cell(place.x()));
        double y = place.isGeographic() ? Angles.latitude(row.cell(place.y())) : number(row.cell(place.y()));
        String weightCell = cell(row, weight);
        double amount = isMissing(weightCell) ? 1 : number(weightCell);
        Cause cause = fault(row, x, y);
        if (cause == null && !(amount >= 0 && amount <= MOST_WEIGHT)) {
            cause = Cause.BAD_WEIGHT;
        }
        if (cause == null) {
            String name = categories.computeIfAbsent(cell(row, category), cell -> cell);
            rows.add(new Incident(row.line(), place.isGeographic() ? Ground.wrap(x) : x, y, Double.NaN, name, amount));
            times.ifPresent(each -> each.add(row));
        } else {
            skipped.merge(
                    cause, new Skipped(cause, 1, row.line(), example(row, cause)), (first, next) -> first.andOneMore());
        }
    }

    private @Nullable Cause fault(Row row, double x, double y) {
        if (!fits(row)) {
            return Cause.TOO_WIDE;
        }
        if (TOTAL.matcher(row.cell(0)).matches()) {
            return Cause.TOTAL;
        }
        if (row.isOpen() && row.cells().size() < heading.row().width() && !hasShortRows) {
            return Cause.CUT_OFF;
        }
        hasShortRows |= row.cells().size() < heading.row().width();
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            return isMissing(row.cell(place.x())) || isMissing(row.cell(place.y())) ? Cause.NO_PLACE : Cause.BAD_PLACE;
        }
        if (!place.isGeographic()) {
            return null;
        }
        if (x < -180 || x > 360 || Math.abs(y) > 90) {
            return Cause.OFF_EARTH;
        }
        return x == 0 && y == 0 ? Cause.ZERO : null;
    }

    private String example(Row row, Cause cause) {
        return switch (cause) {
            case TOO_WIDE, TOTAL, CUT_OFF, NO_PLACE -> String.join(String.valueOf(table.delimiter()), row.cells());
            case BAD_WEIGHT -> cell(row, weight);
            default -> row.cell(place.x()) + ", " + row.cell(place.y());
        };
    }

    private double number(String cell) {
        return numerals == null ? Double.NaN : numerals.read(cell);
    }

    private static String cell(Row row, OptionalInt column) {
        return column.isEmpty() ? "" : row.cell(column.getAsInt());
    }

    static boolean isMissing(String cell) {
        return cell.isEmpty() || MISSING.matcher(cell).matches();
    }

    static InputException problem(String message) {
        return new InputException(CODE, message);
    }
}
