package io.meander.format.incident;

import io.meander.InputException;
import io.meander.format.incident.SkippedRows.SkipReason;
import io.meander.format.text.DecimalText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The usable rows of an incident table, at least one, and a record of those that were skipped.
 *
 * @param columns a description for the user of which column was read as what
 * @param notes sentences for the user on what had to be assumed
 */
public record IncidentTable(
        List<Incident> rows, boolean isGeographic, String columns, List<SkippedRows> skipped, List<String> notes) {
    /** Throws an {@link InputException} if no row is left, naming the most frequent reason. */
    public IncidentTable {
        if (rows.isEmpty()) {
            throw IncidentCsvReader.error(skipped.stream()
                    .max(Comparator.comparingLong(SkippedRows::rows))
                    .map(commonest -> "no row can be used as " + columns + ": there "
                            + (commonest.rows() == 1 ? "is " : "are ") + commonest.describe() + "; "
                            + commonest.reason().advice)
                    .orElse("no rows follow the names of the columns; the file may be cut off, so save it again"));
        }
    }

    /** Skips the rows outside a domain in pixels. Its border counts as inside. */
    public IncidentTable within(int width, int height) {
        return without(SkipReason.OUTSIDE, row -> row.x() < 0 || row.x() > width || row.y() < 0 || row.y() > height);
    }

    /** Skips the outliers in pixel coordinates, which would stretch a domain that is sized to hold all rows. */
    public IncidentTable withoutOutliers() {
        return without(SkipReason.OUTLIER, IncidentOutliers.inPlace(rows));
    }

    /** Translates all rows, in pixels. */
    public IncidentTable shifted(double right, double down) {
        return new IncidentTable(
                rows.stream().map(row -> row.shifted(right, down)).toList(), isGeographic, columns, skipped, notes);
    }

    IncidentTable without(SkipReason reason, Predicate<Incident> isSkipped) {
        return without(reason, isSkipped, row -> DecimalText.format(row.x()) + ", " + DecimalText.format(row.y()));
    }

    IncidentTable without(SkipReason reason, Predicate<Incident> isSkipped, Function<Incident, String> example) {
        List<Incident> dropped = rows.stream().filter(isSkipped).toList();
        if (dropped.isEmpty()) {
            return this;
        }
        List<SkippedRows> more = new ArrayList<>(skipped);
        more.add(new SkippedRows(reason, dropped.size(), dropped.get(0).line(), example.apply(dropped.get(0))));
        return new IncidentTable(rows.stream().filter(isSkipped.negate()).toList(), isGeographic, columns, more, notes);
    }
}
