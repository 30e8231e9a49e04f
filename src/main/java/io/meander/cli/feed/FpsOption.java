package io.meander.cli.feed;

import io.meander.cli.console.UsageException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --fps} flag of {@code send} and {@code demo}. */
public final class FpsOption {
    @Option(
            names = "--fps",
            paramLabel = "F",
            order = 5,
            description = "Frames a second; 0 is as fast as possible. A live source is thinned out to it"
                    + " (default: the source's own rate, else 30).")
    private @Nullable Double fps;

    /** Empty for the source's own rate. */
    public OptionalDouble fps() {
        UsageException.require(
                fps == null || fps == 0 || (fps >= 1e-6 && fps <= 1e6),
                "--fps is " + fps + "; it must be 0, or from 0.000001 to 1000000");
        return fps == null ? OptionalDouble.empty() : OptionalDouble.of(fps);
    }
}
