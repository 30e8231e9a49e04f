package io.meander.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.incident.IncidentCsvSettings.ColumnRole;
import io.meander.format.incident.IncidentCsvSettings.CoordinateSpace;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class TableOptionsTest {
    @ParameterizedTest
    @EnumSource
    void eachRoleHasAFlagThatNamesItsColumn(ColumnRole role) {
        String flag = "--" + role.name().toLowerCase(Locale.ROOT) + "-column";
        TableOptions options = CommandLine.populateCommand(new TableOptions(), flag, "Some name");
        assertThat(options.resolve(CoordinateSpace.EITHER, false).columns()).isEqualTo(Map.of(role, "Some name"));
    }
}
