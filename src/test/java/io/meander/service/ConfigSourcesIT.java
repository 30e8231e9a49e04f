package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.service.harness.JarProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quarkus's configuration sources and their order, in the packaged jar. */
class ConfigSourcesIT {
    private static final String TOKEN = "a-token-from-a-file";

    @TempDir
    Path folder;

    private void write(String name, String... lines) throws IOException {
        Files.createDirectories(folder.resolve("config"));
        Files.write(folder.resolve(name), List.of(lines));
    }

    /** Each setting is in two neighbouring sources, and has the value 1 in the one that should win. */
    @Test
    void eachSourceOverridesTheNext() throws Exception {
        write("named.properties", "meander.max-events=1");
        List<String> java = List.of(
                "-Dquarkus.config.locations=named.properties", "-Dmeander.max-events=2", "-Dmeander.max-sources=1");
        Map<String, String> variables = Map.of("MEANDER_MAX_SOURCES", "2", "MEANDER_MAX_CELLS", "1");
        write(".env", "MEANDER_MAX_CELLS=2", "MEANDER_MAX_STREAMS=1");
        write("config/application.properties", "meander.max-streams=2", "meander.partitions=1");

        try (JarProcess help = JarProcess.startWith(folder, java, variables, "serve", "--help")) {
            assertThat(help.exitCode()).isZero();
            assertThat(List.of("max-events", "max-sources", "max-cells", "max-streams", "partitions"))
                    .allSatisfy(flag ->
                            assertThat(help.output()).containsPattern("--" + flag + "=N[^(]*\\(default:\\s+1\\)"));
        }
    }

    @Test
    void theSourcesReachStartUpAndTheServiceAndAFlagOverridesThem() throws Exception {
        write(
                "config/application.properties",
                "meander.port=0",
                "meander.data-dir=kept",
                "meander.prefix=filed",
                "meander.max-event=1");
        write(".env", "MEANDER_API_TOKEN=" + TOKEN, "MEANDER_KAFKA_PORT=0", "MEANDER_LOG_LEVEL=debug");
        write("named.properties", "config_ordinal=9000", "%prod.meander.stream-memory=1");
        List<String> java = List.of("-Dquarkus.config.locations=named.properties", "-Dmeander.partitions=2");
        Map<String, String> strays = Map.of(
                "MEANDER_PORT", "tcp://127.0.0.1:1", "MEANDER_SERVICE_HOST", "127.0.0.1", "MEANDER_TOKEN_DIGEST", "00");

        try (JarProcess service = JarProcess.startWith(folder, java, strays, "serve", "--stream-memory", "5000")
                .awaitReady()) {
            assertThat(service.page()).doesNotContain(":8080/");
            assertThat(folder.resolve("kept/kafka/filed.updates-0")).exists();
            assertThat(service.partitions()).containsExactlyInAnyOrder(0, 1);
            assertThat(service.metric("meander_stream_memory_budget_bytes")).isEqualTo(5000);
            assertThat(service.get("streams").statusCode()).isEqualTo(401);
            assertThat(service.get("streams", "Authorization", "Bearer " + TOKEN)
                            .statusCode())
                    .isEqualTo(200);
            assertThat(service.errors())
                    .contains(" DEBUG ", "Warning: meander.max-event is no setting; did you mean meander.max-events?")
                    .doesNotContain(TOKEN);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "serve | meander.max-events=lots | is not an int",
                "serve | meander.transaction-seconds=0 | --transaction-seconds must be from 1 to 900",
                "serve | meander.prefix=${MISSING} | meander.prefix has a ${...} that cannot be expanded",
                "serve | meander.prefix=\\u12 | the settings cannot be read",
                "serve | kafka.security.protocol=SSL | the built-in broker has no TLS",
                "send a.png --stream a | meander.bootstrap=nowhere | --bootstrap is nowhere",
                "receive --stream a | meander.prefix=a b | --prefix must be"
            })
    void anInvalidPropertyIsBadUsage(String command, String property, String error) throws Exception {
        write("config/application.properties", "meander.port=0", "meander.kafka-port=0", property);

        try (JarProcess process = JarProcess.start(folder, command.split(" "))) {
            assertThat(process.exitCode()).isEqualTo(2);
            assertThat(process.errors()).hasLineCount(1).contains(error);
        }
    }
}
