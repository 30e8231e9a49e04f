package io.meander.cli;

import io.meander.format.Limits;
import picocli.CommandLine.Option;

/** The limit on images of a command that reads them from files. */
final class PixelLimit {
    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 90,
            defaultValue = "${env:MEANDER_MAX_PIXELS:-256000000}",
            description = "The largest image (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    Limits with(int maxPoints) {
        return new Limits(maxPixels, maxPoints);
    }
}
