package io.meander.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.UserSetting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Only the command line knows the flags. The other layers name a {@link UserSetting}. */
class FlagNamesTest {
    private static final List<String> FLAGS = Main.commandLine().getSubcommands().values().stream()
            .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
            .filter(name -> name.startsWith("--"))
            .toList();

    @Test
    void everyUserSettingButTheTokenIsNamedAsAFlagOfSomeCommand() {
        assertThat(Stream.of(UserSetting.values()).map(UserSetting::toString).filter(name -> !FLAGS.contains(name)))
                .containsExactly("MEANDER_API_TOKEN");
    }

    /** A class file holds its string constants as text. In a concatenation, the byte 1 stands for a variable part. */
    @Test
    void noStringConstantOutsideTheCommandLineNamesAFlagOrAVariable() throws Exception {
        Pattern flag = Pattern.compile("MEANDER_|(" + String.join("|", FLAGS) + ")(?![a-z-])|(?<![!-])--\\x01[a-z-]");
        Path root = Path.of(Main.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .resolve("io/meander");
        List<Path> classes;
        try (Stream<Path> files = Files.walk(root)) {
            classes = files.filter(file -> file.toString().endsWith(".class") && !file.startsWith(root.resolve("cli")))
                    .toList();
        }
        assertThat(classes).contains(root.resolve("UserSetting.class"));
        SoftAssertions softly = new SoftAssertions();
        for (Path file : classes) {
            softly.assertThat(flag.matcher(Files.readString(file, ISO_8859_1))
                            .results()
                            .map(MatchResult::group))
                    .as("flags in %s", root.relativize(file))
                    .isEmpty();
        }
        softly.assertAll();
    }
}
