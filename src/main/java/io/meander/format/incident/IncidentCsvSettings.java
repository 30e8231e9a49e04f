package io.meander.format.incident;

import io.meander.UserSetting;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a table of incidents. What is null or absent is found from the table, and the zone is then UTC.
 *
 * @param columns their names, or {@link #NO_COLUMN}
 * @param needsTimes whether a wrong or missing time would change the result, and so must not pass
 */
public record IncidentCsvSettings(
        Map<ColumnRole, String> columns,
        @Nullable DateOrder dateOrder,
        @Nullable ZoneId zone,
        @Nullable Charset charset,
        CoordinateSpace space,
        boolean needsTimes) {
    /** In place of a name, it has a column ignored that would be found. */
    public static final String NO_COLUMN = "none";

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

    /** Where the spec expects its events. */
    public enum CoordinateSpace {
        /** On the Earth, so that even x and y are degrees. */
        MAP,
        /** In pixels, so that x and y are taken before longitude and latitude. */
        PLANE,
        /** The spec does not say. */
        EITHER
    }
}
