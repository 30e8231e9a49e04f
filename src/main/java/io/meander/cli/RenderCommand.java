package io.meander.cli;

import io.meander.fit.Fitter;
import io.meander.fit.Trajectory;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.format.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "render",
        description = "Draws one image, without Kafka.",
        footer = {
            "%nExamples:",
            "  meander render photo.jpg -o line.svg",
            "  meander render photo.jpg -o dots.png dots.csv --shape dots --points 20000"
        })
final class RenderCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "INPUT", description = "An image: PNG, JPEG, PGM, PPM, TIFF, WebP, BMP or GIF.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            arity = "1..*",
            required = true,
            order = 0,
            description = "Files to write: .json, .csv, .svg or .png.")
    private List<Path> outputs;

    @Mixin
    private SpecOptions spec;

    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 30,
            defaultValue = "${env:MEANDER_MAX_PIXELS:-256000000}",
            description = "The largest image (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    @Option(
            names = "--max-points",
            paramLabel = "N",
            order = 31,
            defaultValue = "${env:MEANDER_MAX_POINTS:-2097152}",
            description = "The most points (default: ${DEFAULT-VALUE}).")
    private int maxPoints;

    @Override
    public Integer call() throws IOException {
        Limits limits = new Limits(maxPixels, maxPoints);
        Fitter fitter = new Fitter(spec.resolve(limits));
        List<OutputFile> files = new ArrayList<>();
        for (Path output : outputs) {
            files.add(OutputFile.of(output, input));
        }
        Trajectory trajectory = InputFiles.read(input, bytes -> fitter.update(Images.read(bytes, limits)));
        OutputFile.writeAll(files, trajectory);
        command.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "Fitted %d points (%s) to %d x %d pixels in %.1f s%n",
                        trajectory.size(),
                        Words.of(trajectory.spec().shape()),
                        trajectory.width(),
                        trajectory.height(),
                        trajectory.solveMillis() / 1000);
        return 0;
    }
}
