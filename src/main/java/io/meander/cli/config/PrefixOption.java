package io.meander.cli.config;

import io.meander.cli.console.UsageException;
import io.meander.stream.TopicNames;
import picocli.CommandLine.Option;

/** The option for the prefix of the topics' names. */
@Configurable
public final class PrefixOption {
    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            order = 90,
            description = "What the topics' names begin with (default: ${DEFAULT-VALUE}).")
    private String prefix;

    public TopicNames topics() {
        UsageException.require(
                prefix.matches("[A-Za-z0-9._-]{1,200}"), "--prefix must be 1 to 200 of A-Z a-z 0-9 . _ -");
        return new TopicNames(prefix);
    }
}
