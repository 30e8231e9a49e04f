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
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
            "  meander render photo.jpg -o loop.svg --closed --length 30000 --min-radius 4",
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
            names = "--start",
            paramLabel = "FILE",
            order = 1,
            description = "Points to start from: a trajectory in JSON, a CSV file with x and y, or an SVG curve.")
    private @Nullable Path startFile;

    @Mixin
    private FileOptions files;

    @Mixin
    private SpecOptions spec;

    @Mixin
    private PlotOptions plot;

    @Override
    public Integer call() throws IOException {
        Limits limits = files.limits();
        StartFile start = startFile == null ? null : StartFile.read(startFile, spec, limits);
        Spec given = spec.resolve(limits);
        Settings settings = plot.resolve();
        List<OutputFile> outputs = files.outputs(input);
        Picture picture = InputFiles.read(input, bytes -> Images.read(bytes, limits));
        Painting.checkSize(picture.width(), picture.height(), settings.pngScale(), limits.pixels());

        PrintWriter err = command.commandLine().getErr();
        Spec chosen = plot.isPhysical(outputs) && PenFit.isOpen(spec)
                ? PenFit.choose(given, given.density().of(picture), settings.sheet(), limits.points(), err)
                : given;
        Trajectory trajectory;
        try (ProgressBar bar = new ProgressBar(err)) {
            trajectory = InputFiles.naming(input, () -> fit(picture, chosen, start, bar));
            OutputFile.writeAll(outputs, trajectory, settings);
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

    /** The fitter's memory is free again for the writers. */
    private static Trajectory fit(Picture picture, Spec spec, @Nullable StartFile start, ProgressBar bar) {
        Fitter fitter = new Fitter(spec);
        fitter.onProgress(bar);
        if (start != null) {
            start.giveTo(fitter, picture);
        }
        return fitter.update(picture);
    }
}
