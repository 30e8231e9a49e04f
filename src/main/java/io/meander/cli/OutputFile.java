package io.meander.cli;

import io.meander.fit.Trajectory;
import io.meander.format.OutputFormat;
import io.meander.format.RouteFormat;
import io.meander.plot.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A drawing's file, checked before the work begins. It is replaced whole or not at all. */
record OutputFile(Path path, OutputFormat format) {
    static OutputFile of(Path given, List<Path> inputs) throws IOException {
        String problem = RouteFormat.ofFile(given.toString()).isPresent()
                ? given + " would hold a route, and the spec has no patrol; render a table with --base LON,LAT and"
                        + " --speed M/S, or "
                : "cannot tell the format of " + given + "; ";
        OutputFormat format = OutputFormat.ofFile(given.toString())
                .orElseThrow(() -> new UsageException(problem + "end its name in one of " + OutputFormat.extensions()));
        return new OutputFile(Drafts.target(given, inputs), format);
    }

    static void writeAll(List<OutputFile> outputs, Trajectory trajectory, Settings settings) throws IOException {
        try (Drafts drafts = new Drafts()) {
            for (OutputFile output : outputs) {
                drafts.add(output.path, output.format.write(trajectory, settings));
            }
            drafts.commit();
        }
    }
}
