package io.meander.format;

import io.meander.fit.Trajectory;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The formats in which a trajectory is written. Each is named for its file extension. */
public enum OutputFormat {
    JSON("application/json"),
    CSV("text/csv"),
    SVG("image/svg+xml"),
    PNG("image/png");

    private final String mediaType;

    OutputFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /** The format for an extension without its dot, in either case. */
    public static Optional<OutputFormat> of(String extension) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(extension))
                .findFirst();
    }

    /** The extensions, as a message lists them. */
    public static String extensions() {
        return Arrays.stream(values()).map(format -> "." + Words.of(format)).collect(Collectors.joining(", "));
    }

    public String mediaType() {
        return mediaType;
    }

    public byte[] write(Trajectory trajectory) {
        return switch (this) {
            case JSON -> TrajectoryJson.write(trajectory);
            case CSV -> TrajectoryCsv.write(trajectory);
            case SVG -> TrajectorySvg.write(trajectory);
            case PNG -> TrajectoryPng.write(trajectory);
        };
    }
}
