package io.meander.cli.output;

import io.meander.cli.console.UsageException;
import io.meander.fit.Trajectory;
import io.meander.format.route.RouteFormat;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** An output file for one drawing, checked before the work begins. It is replaced whole or not at all. */
public record OutputFile(Path path, TrajectoryFormat format) {
    public static OutputFile of(Path given, List<Path> inputs) throws IOException {
        String problem = RouteFormat.ofFile(given.toString()).isPresent()
                ? given + " would hold a route, and the spec has no patrol; render a table with --base LON,LAT and"
                        + " --speed M/S, or "
                : "cannot tell the format of " + given + "; ";
        TrajectoryFormat format = TrajectoryFormat.ofFile(given.toString())
                .orElseThrow(
                        () -> new UsageException(problem + "end its name in one of " + TrajectoryFormat.extensions()));
        return new OutputFile(StagedFiles.checkTarget(given, inputs), format);
    }

    public static void writeAll(List<OutputFile> outputs, Trajectory trajectory, PlotSettings settings)
            throws IOException {
        try (StagedFiles staged = new StagedFiles()) {
            for (OutputFile output : outputs) {
                staged.write(output.path, output.format.write(trajectory, settings));
            }
            staged.commit();
        }
    }
}
