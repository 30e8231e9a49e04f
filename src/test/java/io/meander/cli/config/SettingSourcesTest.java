package io.meander.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.cli.console.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

class SettingSourcesTest {
    @TempDir
    Path folder;

    static final class SampleOptions {
        @Configurable
        @Option(names = "--max-events")
        int maxEvents;

        @Configurable
        @Option(names = "--port", defaultValue = "8080")
        int port;

        @Configurable
        @Option(names = "--data-dir", defaultValue = "usual")
        Path dataDir;

        @Option(names = "--points")
        int points;
    }

    private static SampleOptions parse(SettingSources sources, String... args) {
        SampleOptions flags = new SampleOptions();
        new CommandLine(flags).setDefaultValueProvider(sources).parseArgs(args);
        return flags;
    }

    /** These variables, and a properties file that they name. */
    private SettingSources sources(String properties, Map<String, String> variables) throws IOException {
        Map<String, String> all = new HashMap<>(variables);
        all.put(
                "QUARKUS_CONFIG_LOCATIONS",
                Files.writeString(folder.resolve("a.properties"), properties)
                        .toUri()
                        .toString());
        return new SettingSources(all);
    }

    @Test
    void defaultsComeFromTheMappingOrFromTheOption() {
        SampleOptions flags = parse(new SettingSources(Map.of()));

        assertThat(flags.maxEvents).isEqualTo(100_000);
        assertThat(flags.port).isEqualTo(8080);
    }

    @Test
    void onlyConfigurableOptionsAreFilledAndAFlagHidesAnInvalidVariable() {
        Map<String, String> variables =
                Map.of("MEANDER_PORT", "81", "MEANDER_POINTS", "5", "MEANDER_MAX_EVENTS", "lots");
        SampleOptions flags = parse(new SettingSources(variables), "--max-events=3");

        assertThat(List.of(flags.port, flags.points, flags.maxEvents)).containsExactly(81, 0, 3);
    }

    @Test
    void theServiceLinkOfKubernetesIsNoPort() {
        assertThat(parse(new SettingSources(Map.of("MEANDER_PORT", "tcp://127.0.0.2:1"))).port)
                .isEqualTo(8080);
    }

    @Test
    void anEmptyPortOrFolderIsNotSet() throws IOException {
        SampleOptions flags = parse(sources("meander.data-dir=", Map.of("MEANDER_PORT", "")));

        assertThat(flags.port).isEqualTo(8080);
        assertThat(flags.dataDir).hasToString("usual");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a$$b", "a${b}", "a\\$b", "${a::b}", ""})
    void aVariableIsTakenLiterally(String token) {
        assertThat(new SettingSources(Map.of("MEANDER_API_TOKEN", token)).find(SettingSources.API_TOKEN))
                .contains(token);
    }

    @Test
    void aFileMayReferToAVariable() throws IOException {
        assertThat(sources("meander.api-token=${SECRET}$$", Map.of("SECRET", "abc"))
                        .find(SettingSources.API_TOKEN))
                .contains("abc$");
    }

    @ParameterizedTest
    @ValueSource(strings = {"${hidden}", "${hidden::b}", "hidden${meander.api-token}"})
    void aReferenceThatFailsIsAnErrorThatDoesNotQuoteIt(String token) throws IOException {
        SettingSources sources = sources("meander.api-token=" + token, Map.of());

        assertThatThrownBy(() -> sources.find(SettingSources.API_TOKEN))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("meander.api-token")
                .hasMessageNotContaining("hidden");
    }

    @Test
    void aMisspeltPropertyIsReportedAndAStrayVariableIsNot() throws IOException {
        List<String> warnings = new ArrayList<>();
        sources("meander.max-event=1\nmeander.port=1\nmeander.api-token=a", Map.of("MEANDER_SERVICE_HOST", "a"))
                .reportUnknown(CommandSpec.forAnnotatedObject(new SampleOptions()), warnings::add);

        assertThat(warnings)
                .contains("meander.max-event is no setting; did you mean meander.max-events?")
                .noneMatch(warning -> warning.matches("meander.(service|port|api).*"));
    }
}
