package io.meander.cli;

import io.meander.density.Picture;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.format.Words;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "render",
        description = "Draws one image, without Kafka.",
        footer = {
            "%nExamples:",
            "  meander render photo.jpg -o line.svg",
            "  meander render photo.jpg -o dots.png dots.csv --shape dots --points 20000",
            "  meander render photo.jpg -o large.png --color --points 50000 --png-scale 4",
            "  meander render photo.jpg -o plot.svg preview.png --paper A4 --pen-width 0.5",
            "  meander render photo.jpg -o servo.gcode --pen-up M5 --pen-down \"M3 S90\"",
            "  meander render photo.jpg -o burn.nc --shape dots --laser --paper 8x8cm --pen-width 0.2"
        })
final class RenderCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(paramLabel = "INPUT", description = "An image: PNG, JPEG, PGM, PPM, TIFF, WebP, BMP or GIF.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            arity = "1..*",
            required = true,
            order = 0,
            description = "Files to write: .json, .csv, .svg, .png, .cells.svg, .gcode (.nc, .gc) or .hpgl (.plt).")
    private List<Path> outputs;

    @Mixin
    private SpecOptions spec;

    @Mixin
    private PlotOptions plot;

    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 80,
            defaultValue = "${env:MEANDER_MAX_PIXELS:-256000000}",
            description = "The largest image (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    @Option(
            names = "--max-points",
            paramLabel = "N",
            order = 81,
            defaultValue = "${env:MEANDER_MAX_POINTS:-2097152}",
            description = "The most points (default: ${DEFAULT-VALUE}).")
    private int maxPoints;

    @Override
    public Integer call() throws IOException {
        Limits limits = new Limits(maxPixels, maxPoints);
        Spec given = spec.resolve(limits);
        Settings settings = plot.resolve();
        List<OutputFile> files = new ArrayList<>();
        for (Path output : outputs) {
            files.add(OutputFile.of(output, input));
        }
        boolean choosesPoints = plot.isPhysical(files) && PenFit.isOpen(spec);
        PrintWriter err = command.commandLine().getErr();
        Trajectory trajectory;
        try (ProgressBar bar = new ProgressBar(err)) {
            trajectory = InputFiles.read(input, bytes -> {
                Picture picture = Images.read(bytes, limits);
                Painting.checkSize(picture.width(), picture.height(), settings.pngScale(), maxPixels);
                Fitter fitter = new Fitter(
                        choosesPoints
                                ? PenFit.choose(given, given.density().of(picture), settings.sheet(), maxPoints, err)
                                : given);
                fitter.onProgress(bar);
                return fitter.update(picture);
            });
            OutputFile.writeAll(files, trajectory, settings);
        }
        err.printf(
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
