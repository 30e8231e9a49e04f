package io.meander.cli;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import io.meander.fit.Projection;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.Drawings;
import io.meander.format.Drawn;
import io.meander.format.Limits;
import io.meander.format.OutputFormat;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
final class ProjectCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(paramLabel = "CURVE", description = "An SVG drawing, a CSV file with x and y, or a trajectory in JSON.")
    private Path input;

    @Mixin
    private FileOptions files;

    @Mixin
    private SpecOptions spec;

    @Mixin
    private PlotOptions plot;

    @Override
    public Integer call() throws IOException {
        Limits limits = files.limits();
        Settings settings = plot.resolve();
        List<OutputFile> outputs = files.outputs(
                Stream.concat(Stream.of(input), spec.file().stream()).toList());
        Drawn drawn = InputFiles.read(input, bytes -> Drawings.read(bytes, limits));
        UsageException.require(drawn.x().length > 1, input + " has only one point; a curve needs at least 2");
        UsageException.require(
                !spec.has("shape") || spec.says("shape", "curve"), "only a curve can be projected; set shape to curve");
        if (drawn.isSampled()) {
            spec.setDefault("points", IntNode.valueOf(drawn.x().length));
            spec.setDefault("curves", IntNode.valueOf(drawn.starts().size()));
        }
        int curves = spec.fields().path("curves").asInt(1);
        boolean isCut = curves > 1 && curves != drawn.starts().size();
        spec.setDefault("closed", BooleanNode.valueOf(drawn.isClosed() && !isCut));
        Spec given = spec.resolve(limits);
        Canvas canvas = Canvas.of(drawn, given);
        if (outputs.stream().anyMatch(output -> output.format() == OutputFormat.PNG)) {
            UsageException.require(
                    (long) canvas.width() * canvas.height() <= limits.pixels(),
                    "a PNG of the drawing would have " + canvas.width() + " x " + canvas.height()
                            + " pixels; write an SVG");
            Painting.checkSize(canvas.width(), canvas.height(), settings.pngScale(), limits.pixels());
        }

        Trajectory curve = Projection.of(
                new Projection.Target(
                        canvas.x(drawn), canvas.y(drawn), drawn.starts(), drawn.isSampled(), drawn.isClosed()),
                canvas.width(),
                canvas.height(),
                canvas.shifted(given));
        OutputFile.writeAll(outputs, curve, settings);
        report(drawn, canvas, curve);
        return 0;
    }

    private void report(Drawn drawn, Canvas canvas, Trajectory curve) {
        PrintWriter err = command.commandLine().getErr();
        int outlines = Math.max(drawn.subpaths(), drawn.starts().size());
        int curves = curve.spec().curves();
        if (outlines > 1 && (curves == 1 || curves != drawn.starts().size())) {
            err.println("Joined the drawing's " + outlines + " outlines, in the file's order");
        }
        canvas.describeShift().ifPresent(err::println);
        err.printf(
                Locale.ROOT,
                "Projected %d points in %.1f s; they lie %.3f from the drawing's, as a root mean square%n",
                curve.size(),
                curve.solveMillis() / 1000,
                curve.w2());
    }
}
