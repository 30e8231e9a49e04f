package io.meander.cli.option;

import io.meander.engine.InputLimits;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code -o} flag and the input limits of {@code render} and {@code project}. */
public final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            arity = "1..*",
            required = true,
            order = 0,
            description = "Files to write: .json, .csv, .svg, .png, .cells.svg, .gcode (.nc, .gc) or .hpgl (.plt)."
                    + " For frames, in render: .mp4, .mov, .mkv, .webm, .gif, .y4m, .jsonl, frames/%%04d.svg and the like,"
                    + " or - for standard output."
                    + " For a patrol: .json, .csv, .svg, .png, .geojson, .gpx, .kml, .plan or .waypoints.")
    private List<Path> outputs;

    @Mixin
    private MaxPixelsOption maxPixels;

    @Option(
            names = "--max-points",
            paramLabel = "N",
            order = 91,
            defaultValue = "${env:MEANDER_MAX_POINTS:-2097152}",
            description = "The most points (default: ${DEFAULT-VALUE}).")
    private int maxPoints;

    public InputLimits limits() {
        return maxPixels.limits(maxPoints);
    }

    public List<Path> paths() {
        return outputs;
    }
}
