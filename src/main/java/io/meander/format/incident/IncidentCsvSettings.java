package io.meander.format.incident;

import io.meander.UserSetting;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading an incident table. Whatever is null or absent is detected from the table, except the
 * zone, which defaults to UTC.
 *
 * @param columns the name of the column for each role, or {@link #NO_COLUMN}
 * @param needsTimes whether a wrong or missing time would change the result, and so must not be accepted
 */
public record IncidentCsvSettings(
        Map<ColumnRole, String> columns,
        @Nullable DateOrder dateOrder,
        @Nullable ZoneId zone,
        @Nullable Charset charset,
        CoordinateSpace space,
        boolean needsTimes) {
    /** Given as a column's name, this turns off the detection of that role. */
    static final String NO_COLUMN = "none";

    /** What a column holds. */
    public enum ColumnRole {
        LON,
        LAT,
        X,
        Y,
        TIME,
        DATE,
        CATEGORY,
        WEIGHT;

        /** The setting with which the user names this column. */
        UserSetting setting() {
            return UserSetting.valueOf(name() + "_COLUMN");
        }
    }

    /** The kind of coordinates that the spec expects. */
    public enum CoordinateSpace {
        /** Geographic: even columns named x and y are degrees. */
        MAP,
        /** Pixels: columns named x and y are preferred to longitude and latitude. */
        PLANE,
        /** The spec does not say. */
        EITHER
    }
}
