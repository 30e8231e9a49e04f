package io.meander.format.trajectory;

import io.meander.engine.MessageEncoding;
import io.meander.fit.Trajectory;
import io.meander.format.image.ImageEncoder;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.text.FileExtensions;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import java.util.List;
import java.util.Optional;

/** The formats in which a trajectory is written, and their file extensions. */
public enum TrajectoryFormat {
    JSON("application/json", "json"),
    CSV("text/csv", "csv"),
    SVG("image/svg+xml", "svg"),
    PNG("image/png", "png"),
    CELLS("image/svg+xml", "cells.svg"),
    GCODE("text/x-gcode", "gcode nc gc"),
    HPGL("application/vnd.hp-hpgl", "hpgl plt");

    private static final FileExtensions<TrajectoryFormat> ALL =
            new FileExtensions<>(List.of(values()), format -> format.extensions);

    private final String mediaType;
    private final String extensions;

    TrajectoryFormat(String mediaType, String extensions) {
        this.mediaType = mediaType;
        this.extensions = extensions;
    }

    /** Finds the format for an extension without its dot, ignoring case. */
    public static Optional<TrajectoryFormat> of(String extension) {
        return ALL.find(extension);
    }

    /** Finds the format for the longest extension that a file name ends in. */
    public static Optional<TrajectoryFormat> ofFile(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? Optional.empty() : of(name.substring(dot + 1)).or(() -> ofFile(name.substring(dot + 1)));
    }

    /** All extensions, for an error message. */
    public static String extensions() {
        return ALL.list();
    }

    public String mediaType() {
        return mediaType;
    }

    /** Whether the format drives a plotter or a laser, and so is always laid out on paper. */
    public boolean isForMachine() {
        return this == GCODE || this == HPGL;
    }

    public byte[] write(Trajectory trajectory) {
        return write(trajectory, PlotSettings.DEFAULT);
    }

    public byte[] write(Trajectory trajectory, PlotSettings settings) {
        return switch (this) {
            case JSON -> MessageCodec.write(MessageEncoding.JSON, ResultMessage.of(trajectory));
            case CSV -> TrajectoryCsv.write(trajectory);
            case SVG -> TrajectorySvg.write(trajectory, settings);
            case PNG -> ImageEncoder.toPng(RasterRenderer.render(trajectory, settings));
            case CELLS -> CellsSvg.write(trajectory, settings);
            case GCODE -> TrajectoryGcode.write(trajectory, settings);
            case HPGL -> TrajectoryHpgl.write(trajectory, settings);
        };
    }
}
