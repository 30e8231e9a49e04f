package io.meander.cli;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import io.meander.cli.console.UsageException;
import io.meander.cli.input.EnclosingDomain;
import io.meander.cli.input.InputFiles;
import io.meander.cli.option.OutputOptions;
import io.meander.cli.option.PlotOptions;
import io.meander.cli.option.SpecOptions;
import io.meander.cli.output.OutputFile;
import io.meander.engine.Engine;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.JobState;
import io.meander.engine.Update;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.drawing.Drawing;
import io.meander.format.drawing.DrawingReader;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "project",
        description = "Finds the curve within the spec's bounds that is nearest to a drawn one.",
        footer = {
            "%nExamples:",
            "  meander project cat.svg -o smooth.svg --length 1100 --min-radius 25",
            "  meander project cat.svg -o loops.svg --length 4000 --min-radius 10",
            "  meander project track.csv -o drivable.csv --max-step 3 --max-accel 0.5 --pin 0:10,20"
        })
final class ProjectCommand extends Subcommand {
    @Parameters(paramLabel = "CURVE", description = "An SVG drawing, a CSV file with x and y, or a trajectory in JSON.")
    private Path input;

    @Mixin
    private OutputOptions files;

    @Mixin
    private SpecOptions spec;

    @Mixin
    private PlotOptions plot;

    @Override
    public Integer call() throws IOException {
        InputLimits limits = files.limits();
        PlotSettings settings = plot.resolve();
        List<Path> inputs =
                Stream.concat(Stream.of(input), spec.file().stream()).toList();
        List<OutputFile> outputs = new ArrayList<>();
        for (Path output : files.paths()) {
            outputs.add(OutputFile.of(output, inputs));
        }
        Drawing drawing = InputFiles.read(input, bytes -> DrawingReader.read(bytes, limits));
        UsageException.require(drawing.x().length > 1, input + " has only one point; a curve needs at least 2");
        boolean isCurve = !spec.has("shape") || spec.hasValue("shape", "curve");
        UsageException.require(isCurve, "only a curve can be projected; set shape to curve");
        if (drawing.isSampled()) {
            spec.setDefault("points", IntNode.valueOf(drawing.x().length));
            spec.setDefault("curves", IntNode.valueOf(drawing.starts().size()));
        }
        int curves = spec.fields().path("curves").asInt(1);
        boolean isCut = curves > 1 && curves != drawing.starts().size();
        spec.setDefault("closed", BooleanNode.valueOf(drawing.isClosed() && !isCut));
        Spec given = spec.resolve(limits);
        EnclosingDomain domain = EnclosingDomain.of(drawing, given);
        if (outputs.stream().anyMatch(output -> output.format() == TrajectoryFormat.PNG)) {
            boolean fits = (long) domain.width() * domain.height() <= limits.pixels();
            UsageException.require(fits, "a PNG of the drawing would have " + domain.size() + " pixels; write an SVG");
            RasterRenderer.checkSize(domain.width(), domain.height(), settings.pngScale(), limits.pixels());
        }

        JobState state = JobState.of(Job.of(domain.shifted(given)));
        Update update = new Update.ProjectCurve(domain.shifted(drawing), domain.size());
        Trajectory curve = new Engine().apply(state, update).trajectory().orElseThrow();
        OutputFile.writeAll(outputs, curve, settings);
        report(drawing, domain, curve);
        return 0;
    }

    private void report(Drawing drawing, EnclosingDomain domain, Trajectory curve) {
        int outlines = Math.max(drawing.subpaths(), drawing.starts().size());
        int curves = curve.spec().curves();
        if (outlines > 1 && (curves == 1 || curves != drawing.starts().size())) {
            err().println("Joined the drawing's " + outlines + " outlines, in the file's order");
        }
        domain.describeShift().ifPresent(err()::println);
        err().printf(
                        Locale.ROOT,
                        "Projected %d points in %.1f s; they lie %.3f from the drawing's, as a root mean square%n",
                        curve.size(),
                        curve.solveMillis() / 1000,
                        curve.w2());
    }
}
