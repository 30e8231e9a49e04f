package io.meander.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.cli.CommandRunner;
import io.meander.cli.config.SettingSources;
import io.meander.cli.server.AccessOptions.HttpAccess;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class AccessOptionsTest {
    private static final String TOKEN = "MEANDER_API_TOKEN";

    private final StringWriter said = new StringWriter();

    private HttpAccess resolve(Map<String, String> variables, String... args) {
        SettingSources sources = new SettingSources(variables);
        AccessOptions options = new AccessOptions();
        new CommandLine(options).setDefaultValueProvider(sources).parseArgs(args);
        return options.resolve(sources, new PrintWriter(said, true));
    }

    @Test
    void beyondLoopbackItTakesATokenOrAnExplicitWish() {
        assertThatThrownBy(() -> resolve(Map.of("MEANDER_ALLOW_ANONYMOUS", "false"), "--host=::"))
                .hasMessageContainingAll(TOKEN, "--allow-anonymous");
        assertThatThrownBy(() -> resolve(Map.of("MEANDER_ALLOW_ANONYMOUS", "no"), "--host=::"))
                .hasMessageContaining("true or false");
        assertThat(resolve(Map.of(), "--host=0.0.0.0", "--allow-anonymous").tokenDigest())
                .isEmpty();
        assertThat(resolve(Map.of("MEANDER_ALLOW_ANONYMOUS", "true"), "--host=0.0.0.0")
                        .tokenDigest())
                .isEmpty();
        assertThat(resolve(Map.of(TOKEN, "abc"), "--host=0.0.0.0", "--allow-anonymous")
                        .tokenDigest())
                .startsWith("ba7816bf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "\r\n"})
    void aBlankTokenNeverPassesInSilence(String blank) {
        assertThatThrownBy(() -> resolve(Map.of(TOKEN, blank), "--host=0.0.0.0"))
                .hasMessageContaining("is blank");
        assertThat(resolve(Map.of(TOKEN, blank)).tokenDigest()).isEmpty();
        assertThat(said.toString()).contains("is blank");
    }

    @Test
    void aTokenIsTakenAsAFileHoldsItAndNeverQuoted() {
        assertThat(resolve(Map.of(TOKEN, "\uFEFFabc\r\n"))).isEqualTo(resolve(Map.of(TOKEN, "abc")));
        assertThatThrownBy(() -> resolve(Map.of(TOKEN, "zwei\nZeilen")))
                .hasMessageContaining("one line")
                .hasMessageNotContaining("zwei");
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0, 127.0.0.1",
        "::, 127.0.0.1",
        "::1, [::1]",
        "[::1], [::1]",
        "192.0.2.7, 192.0.2.7",
        "'', 127.0.0.1"
    })
    void thePageIsNamedAsThisMachineReachesIt(String host, String named) {
        assertThat(resolve(Map.of(), "--allow-anonymous", "--host", host).pageUrl(80))
                .isEqualTo("http://" + named + ":80/");
    }

    @ParameterizedTest
    @CsvSource({
        "--host 0.0.0.0, --allow-anonymous",
        "--host 127.0.0.1:80, without a port",
        "--log-level loud, trace",
        "--log-format xml, json"
    })
    void aWrongSettingEndsServeAtOnce(String flags, String cure) {
        CommandRunner runner = new CommandRunner(Path.of("."));

        assertThat(runner.run("serve --port 0 " + flags)).isEqualTo(2);
        assertThat(runner.err()).hasLineCount(1).contains(cure);
    }
}
