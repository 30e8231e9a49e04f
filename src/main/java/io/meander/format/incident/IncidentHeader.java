package io.meander.format.incident;

import io.meander.InputException;
import io.meander.UserSetting;
import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.text.CsvNumberParser;
import io.meander.format.text.CsvTable;
import io.meander.format.text.CsvTable.CsvRow;
import io.meander.format.text.CsvTable.TableStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds the header line of an incident table, and in it the category and weight columns. */
record IncidentHeader(CsvTable table, ColumnFinder finder) {
    /** The rows sampled to tell what a column holds. More cost time on a wide table; fewer may all be empty. */
    private static final int SAMPLE_ROWS = 1000;

    /** How many lines are tried as the header, since a title may also mention longitude and latitude. */
    private static final int MAX_CANDIDATE_LINES = 5;

    private static final List<String> WEIGHT_NAMES = List.of("weights?|gewicht|poids|peso", "mass|count");

    /** A column with one of these names is the category, even if it holds numeric codes. */
    private static final String CATEGORY_NAMES =
            "category|cat|type|kind|class|kategorie|categorie|categoria|tipo|typ|art";

    /** Failing that, the category is a column of words with one of these names, in order of priority. */
    private static final List<String> CATEGORY_TEXT_NAMES = List.of(
            ".*[ck]ategor.*",
            ".*(crime|offen[cs]e|incident|event|call|primary|complaint).*(type|kind|class|group).*",
            ".*(type|kind|class).*",
            ".*(crime|offen[cs]e|ofns|delikt|delito|nature|problem|violation).*",
            ".*(desc|text|label|code|incident|event).*");

    /** The names of columns whose words describe something other than the kind of incident. */
    private static final String UNRELATED_NAMES =
            ".*(addr|street|locat|place|premis|district|neighbo|city|zip|post|status|outcome|weapon|victim|\\bid\\b).*";

    /** Throws an {@link InputException} if no line names two coordinate columns. */
    static IncidentHeader find(String text, IncidentCsvSettings settings) {
        Optional<IncidentHeader> first = findBelow(0, text, settings);
        Optional<IncidentHeader> next = first;
        for (int tries = 0; tries < MAX_CANDIDATE_LINES && next.isPresent(); tries++) {
            if (CoordinateColumns.findNumeric(next.get().finder).isPresent()) {
                return next.get();
            }
            next = findBelow(next.get().finder.headerRow.line(), text, settings);
        }
        return first.orElseThrow(() -> missingHeaderError(text, settings));
    }

    private static Optional<IncidentHeader> findBelow(long line, String text, IncidentCsvSettings settings) {
        return CsvTable.find(text, row -> row.line() > line && isHeader(row, settings), IncidentCsvReader.CODE)
                .map(found -> new IncidentHeader(
                        found.table(), new ColumnFinder(found.first(), sampleRows(found, settings), settings)));
    }

    private static boolean isHeader(CsvRow row, IncidentCsvSettings settings) {
        return row.width() > 1 && CoordinateColumns.areNamed(new ColumnFinder(row, List.of(), settings));
    }

    /** The sample ends at the next header-like row, so that a title is not judged by the data below the real header. */
    private static List<CsvRow> sampleRows(TableStart found, IncidentCsvSettings settings) {
        List<CsvRow> rows = new ArrayList<>();
        found.table().scanUntil(row -> {
            if (row.line() <= found.first().line()
                    || row.cells().equals(found.first().cells())) {
                return false;
            }
            if (row.cells().stream().noneMatch(CsvNumberParser::isNumber) && isHeader(row, settings)) {
                return true;
            }
            rows.add(row);
            return rows.size() == SAMPLE_ROWS;
        });
        return rows;
    }

    /** The error for a table without coordinate columns, which lists the names that it does have. */
    private static InputException missingHeaderError(String text, IncidentCsvSettings settings) {
        Optional<ColumnFinder> names = CsvTable.find(text, row -> row.width() > 1, IncidentCsvReader.CODE)
                .map(found -> new ColumnFinder(found.first(), List.of(), settings));
        for (ColumnRole role : List.of(ColumnRole.LON, ColumnRole.LAT, ColumnRole.X, ColumnRole.Y)) {
            names.ifPresent(finder -> finder.findAssigned(role)); // throws if the user named a missing column
        }
        boolean isData = names.stream()
                .flatMap(finder -> finder.headerRow.cells().stream())
                .anyMatch(CsvNumberParser::isNumber);
        return IncidentCsvReader.error("no line names two columns like lon and lat, or x and y"
                + names.map(finder -> ", and line " + finder.headerRow.line() + " has " + finder.listNames())
                        .orElse("")
                + (isData
                        ? "; add a first line with the names of the columns"
                        : "; name them with " + UserSetting.LON_COLUMN + " and " + UserSetting.LAT_COLUMN + ", or "
                                + UserSetting.X_COLUMN + " and " + UserSetting.Y_COLUMN));
    }

    OptionalInt weightColumn() {
        return finder.isAssigned(ColumnRole.WEIGHT)
                ? finder.findAssigned(ColumnRole.WEIGHT)
                : finder.findFirst(WEIGHT_NAMES, column -> true);
    }

    OptionalInt categoryColumn() {
        if (finder.isAssigned(ColumnRole.CATEGORY)) {
            return finder.findAssigned(ColumnRole.CATEGORY);
        }
        OptionalInt plain = finder.findFirst(List.of("category", CATEGORY_NAMES), column -> true);
        return plain.isPresent() ? plain : finder.findFirst(CATEGORY_TEXT_NAMES, this::holdsWords);
    }

    private boolean holdsWords(int column) {
        return !finder.isNamed(column, UNRELATED_NAMES + "|.*(date|time).*")
                && finder.mostCellsMatch(column, cell -> cell.matches("(?s).*(\\p{L}{3}|\\p{IsIdeographic}).*"));
    }
}
