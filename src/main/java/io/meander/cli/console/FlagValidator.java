package io.meander.cli.console;

import io.meander.text.Wording;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Rejects flags that do not apply to the kind of input that a command was given, rather than ignoring them. */
public record FlagValidator(CommandSpec command) {
    /** Rejects each given flag of {@code mixin} not {@code allowed}. {@code purpose} completes "the flag is for". */
    public void rejectAllOf(Object mixin, String purpose, String... allowed) {
        withMixins(command)
                .filter(group -> mixin.equals(group.userObject()))
                .flatMap(group -> group.options().stream())
                .map(OptionSpec::longestName)
                .filter(name -> !List.of(allowed).contains(name))
                .forEach(name -> reject(name, purpose));
    }

    private static Stream<CommandSpec> withMixins(CommandSpec owner) {
        return Stream.concat(Stream.of(owner), owner.mixins().values().stream().flatMap(FlagValidator::withMixins));
    }

    public void reject(String flag, String purpose) {
        boolean isGiven = command.commandLine().getParseResult().hasMatchedOption(flag);
        UsageException.require(!isGiven, flag + " is for " + purpose + "; remove it");
    }

    /** The constant that {@code value} names, in any case. {@code choices} lists them for the error message. */
    public static <E extends Enum<E>> E parseEnum(String flag, String value, Class<E> type, String choices) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.name().equalsIgnoreCase(value))
                .findFirst()
                .orElseThrow(() -> new UsageException(flag + " is " + Wording.quote(value) + "; use " + choices));
    }
}
