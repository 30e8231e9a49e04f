package io.meander.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rate at which frames are sent. */
final class Pace {
    @Option(
            names = "--fps",
            paramLabel = "F",
            order = 5,
            description = "Frames a second; 0 is as fast as possible (default: a video's own rate, else 30).")
    private @Nullable Double fps;

    /** NaN for the source's own rate. */
    double fps() {
        UsageException.require(
                fps == null || fps == 0 || (fps >= 1e-6 && fps <= 1e6),
                "--fps is " + fps + "; it must be 0, or from 0.000001 to 1000000");
        return fps == null ? Double.NaN : fps;
    }
}
