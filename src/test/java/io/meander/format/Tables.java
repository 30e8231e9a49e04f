package io.meander.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.format.IncidentSettings.Role;
import io.meander.format.IncidentSettings.Space;
import java.util.Map;

/** Tables of incidents, written on one line with a backslash for each line end. */
final class Tables {
    static final IncidentSettings PLAIN = naming(Map.of());

    static final IncidentSettings FADING = new IncidentSettings(Map.of(), null, null, null, Space.EITHER, true);

    private Tables() {}

    static IncidentSettings naming(Map<Role, String> columns) {
        return new IncidentSettings(columns, null, null, null, Space.EITHER, false);
    }

    static Incidents read(String lines) {
        return read(lines, PLAIN);
    }

    static Incidents read(String lines, IncidentSettings settings) {
        return IncidentCsv.read((lines.replace('\\', '\n') + "\n").getBytes(UTF_8), settings);
    }
}
