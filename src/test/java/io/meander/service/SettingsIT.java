package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits on events and grids, from the flags and the environment of the packaged jar. */
class SettingsIT {
    private static final String GRID = "{'type': 'grid', 'source': '%s', 'width': 2, 'height': 1, 'values': [1, 2]}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "MEANDER_MAX_EVENTS, --max-events",
        "MEANDER_MAX_SOURCES, --max-sources",
        "MEANDER_MAX_CELLS, --max-cells"
    })
    void aVariableThatIsNoNumberIsBadUsage(String variable, String flag) throws Exception {
        try (JarProcess service =
                JarProcess.startWith(folder, Map.of(variable, "lots"), "serve --port 0 --kafka-port 0".split(" "))) {
            assertThat(service.exitCode()).isEqualTo(2);
            assertThat(service.errors()).hasLineCount(1).contains(flag, "lots");
        }
    }

    @Test
    void theServiceKeepsToVariablesAndToFlagsWhichWin() throws Exception {
        Map<String, String> variables =
                Map.of("MEANDER_MAX_EVENTS", "2", "MEANDER_MAX_SOURCES", "1", "MEANDER_MAX_CELLS", "9");
        String[] args = "serve --port 0 --kafka-port 0 --max-cells 3".split(" ");
        try (JarProcess service = JarProcess.startWith(folder, variables, args).awaitReady();
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            client.sendJson("field", "{'type': 'spec', 'shape': 'dots', 'points': 20}");
            client.sendJson("field", GRID.formatted("a"));
            client.sendJson("field", GRID.formatted("b"));
            client.sendJson("field", "{'type': 'grid', 'width': 2, 'height': 2, 'values': [1, 2, 3, 4]}");
            client.sendJson("field", "{'type': 'events', 'events': [{}, {}, {}]}");

            assertThat(client.rejections("field", 3))
                    .extracting(rejection -> rejection.get("reason").asText())
                    .satisfiesExactly(
                            reason -> assertThat(reason).contains("limit of 1;", "--max-sources"),
                            reason -> assertThat(reason).contains("limit of 3;", "--max-cells"),
                            reason -> assertThat(reason).contains("limit of 2;", "--max-events"));
        }
    }
}
