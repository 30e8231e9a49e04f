package io.meander.format.incident;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import java.util.Map;

/** Tables of incidents, written on one line with a backslash for each line end. */
public final class SampleTables {
    public static final IncidentCsvSettings PLAIN = naming(Map.of());

    static final IncidentCsvSettings FADING =
            new IncidentCsvSettings(Map.of(), null, null, null, CoordinateSpace.EITHER, true);

    private SampleTables() {}

    static IncidentCsvSettings naming(Map<ColumnRole, String> columns) {
        return new IncidentCsvSettings(columns, null, null, null, CoordinateSpace.EITHER, false);
    }

    static IncidentTable read(String lines) {
        return read(lines, PLAIN);
    }

    static IncidentTable read(String lines, IncidentCsvSettings settings) {
        return IncidentCsvReader.read((lines.replace('\\', '\n') + "\n").getBytes(UTF_8), settings);
    }
}
