package io.meander.format.incident;

import io.meander.UserSetting;
import io.meander.text.Wording;

/** The rows that were skipped for one reason. {@code line} is the first, and {@code example} its offending text. */
public record SkippedRows(SkipReason reason, long rows, long line, String example) {
    /** Why a row cannot be used. */
    public enum SkipReason {
        TOO_WIDE("with more cells than there are columns", "put quotes around cells that hold the separator"),
        TOTAL("of totals", "save the incidents themselves"),
        CUT_OFF("cut off at the end of the file", "save it again"),
        NO_PLACE(
                "without coordinates",
                "name the columns that have them with " + UserSetting.LON_COLUMN + " and " + UserSetting.LAT_COLUMN),
        BAD_PLACE("with a coordinate that is no number", "give decimal numbers, with one decimal mark throughout"),
        ZERO("at (0, 0), which stands for an unknown place", "give their longitude and latitude"),
        OUT_OF_RANGE(
                "with a longitude or latitude out of range",
                "check that the two are not swapped, and convert projected coordinates to WGS 84 degrees"),
        FLIPPED("with a flipped sign", "mend the sign"),
        BAD_WEIGHT(
                "with a weight that is negative, enormous or no number",
                "mend it, or pass " + UserSetting.WEIGHT_COLUMN + " none"),
        BAD_TIME(
                "without a time that can be read",
                "write times like 2025-01-07 14:30, or name another column, or none, with " + UserSetting.TIME_COLUMN),
        OUTLIER_TIME("with a time far from all others", "mend the date"),
        OUTLIER("far from all others", "give " + UserSetting.WIDTH + " and " + UserSetting.HEIGHT),
        OUTSIDE("outside the width and height", "raise them, or leave them out");

        private final String phrase;
        final String advice;

        SkipReason(String phrase, String advice) {
            this.phrase = phrase;
            this.advice = advice;
        }
    }

    /** Counts one more row, later in the file. */
    SkippedRows plusOne() {
        return new SkippedRows(reason, rows + 1, line, example);
    }

    /** Such as: 3 rows without coordinates, first in line 7: "x". */
    public String describe() {
        String where =
                rows == 1 ? " row " + reason.phrase + ", in line " : " rows " + reason.phrase + ", first in line ";
        return rows + where + line + ": " + Wording.quote(example);
    }
}
