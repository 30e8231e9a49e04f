package io.meander.format;

import io.meander.InputException;
import io.meander.format.IncidentSettings.Role;
import io.meander.format.Table.Found;
import io.meander.format.Table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The line of a table of incidents that names its columns, and the columns of category and weight. */
record IncidentHeader(Table table, Heading heading) {
    /** The rows by which columns are judged. More cost time on a wide table; fewer may all be empty. */
    private static final int SAMPLE = 1000;

    /** How many lines of a title may mention longitude and latitude. */
    private static final int TRIES = 5;

    private static final List<String> WEIGHTS = List.of("weights?|gewicht|poids|peso", "mass|count");

    /** A column of this name is the category even if it holds codes. */
    private static final String CATEGORY = "category|cat|type|kind|class|kategorie|categorie|categoria|tipo|typ|art";

    /** Otherwise it holds words, under the first of these names that there is. */
    private static final List<String> CATEGORIES = List.of(
            ".*[ck]ategor.*",
            ".*(crime|offen[cs]e|incident|event|call|primary|complaint).*(type|kind|class|group).*",
            ".*(type|kind|class).*",
            ".*(crime|offen[cs]e|ofns|delikt|delito|nature|problem|violation).*",
            ".*(desc|text|label|code|incident|event).*");

    /** Of words about something else than what happened. */
    private static final String ELSEWHERE =
            ".*(addr|street|locat|place|premis|district|neighbo|city|zip|post|status|outcome|weapon|victim|\\bid\\b).*";

    /** Empty if no line names the columns of a place. */
    static Optional<IncidentHeader> find(String text, IncidentSettings settings) {
        Optional<IncidentHeader> first = below(0, text, settings);
        Optional<IncidentHeader> next = first;
        for (int tries = 0; tries < TRIES && next.isPresent(); tries++) {
            if (PlaceColumns.holdingNumbers(next.get().heading, settings).isPresent()) {
                return next;
            }
            next = below(next.get().heading.row().line(), text, settings);
        }
        return first;
    }

    private static Optional<IncidentHeader> below(long line, String text, IncidentSettings settings) {
        return Table.find(text, row -> row.line() > line && isHeader(row, settings), IncidentCsv.CODE)
                .map(found -> new IncidentHeader(found.table(), new Heading(found.first(), sample(found, settings))));
    }

    private static boolean isHeader(Row row, IncidentSettings settings) {
        return row.width() > 1 && PlaceColumns.areNamed(new Heading(row, List.of()), settings);
    }

    /** It ends at another header, so that a title gets no credit for the rows below that. */
    private static List<Row> sample(Found found, IncidentSettings settings) {
        List<Row> rows = new ArrayList<>();
        found.table().visit(row -> {
            if (row.line() <= found.first().line()
                    || row.cells().equals(found.first().cells())) {
                return false;
            }
            if (row.cells().stream().noneMatch(Numerals::isNumber) && isHeader(row, settings)) {
                return true;
            }
            rows.add(row);
            return rows.size() == SAMPLE;
        });
        return rows;
    }

    /** Says which names there are instead. */
    static InputException missing(String text, IncidentSettings settings) {
        Optional<Heading> names = Table.find(text, row -> row.width() > 1, IncidentCsv.CODE)
                .map(found -> new Heading(found.first(), List.of()));
        for (Role role : List.of(Role.LON, Role.LAT, Role.X, Role.Y)) {
            names.ifPresent(heading -> heading.given(role, settings.columns()));
        }
        boolean isData = names.stream()
                .flatMap(heading -> heading.row().cells().stream())
                .anyMatch(Numerals::isNumber);
        return IncidentCsv.problem("no line names two columns like lon and lat, or x and y"
                + names.map(heading -> ", and line " + heading.row().line() + " has " + heading.list())
                        .orElse("")
                + (isData
                        ? "; add a first line with the names of the columns"
                        : "; name them with --lon-column and --lat-column, or --x-column and --y-column"));
    }

    OptionalInt weight(IncidentSettings settings) {
        return settings.columns().containsKey(Role.WEIGHT)
                ? heading.given(Role.WEIGHT, settings.columns())
                : heading.first(WEIGHTS, column -> true);
    }

    OptionalInt category(IncidentSettings settings) {
        if (settings.columns().containsKey(Role.CATEGORY)) {
            return heading.given(Role.CATEGORY, settings.columns());
        }
        OptionalInt plain = heading.first(List.of("category", CATEGORY), column -> true);
        return plain.isPresent() ? plain : heading.first(CATEGORIES, this::holdsWords);
    }

    private boolean holdsWords(int column) {
        return !heading.isNamed(column, ELSEWHERE + "|.*(date|time).*")
                && heading.mostly(column, cell -> cell.matches("(?s).*(\\p{L}{3}|\\p{IsIdeographic}).*"));
    }
}
