package io.meander.cli.option;

import io.meander.engine.InputLimits;
import picocli.CommandLine.Option;

/** The {@code --max-pixels} flag of the commands that read images from files. */
public final class MaxPixelsOption {
    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 90,
            defaultValue = "${env:MEANDER_MAX_PIXELS:-256000000}",
            description = "The largest image (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    public InputLimits limits(int maxPoints) {
        return new InputLimits(maxPixels, maxPoints);
    }
}
