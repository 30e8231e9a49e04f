package io.meander.cli;

import io.meander.density.Picture;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.Images;
import io.meander.format.IncidentCsv;
import io.meander.format.Job;
import io.meander.format.Limits;
import io.meander.format.RouteSettings;
import io.meander.format.Words;
import io.meander.patrol.Planner;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "render",
        description = "Draws one image or table, or plans one patrol, without Kafka.",
        footer = {
            "%nExamples:",
            "  meander render photo.jpg -o line.svg",
            "  meander render photo.jpg -o dots.png dots.csv --shape dots --points 20000",
            "  meander render photo.jpg -o loop.svg --closed --length 30000 --min-radius 4",
            "  meander render photo.jpg -o large.png --color --points 50000 --png-scale 4",
            "  meander render photo.jpg -o plot.svg preview.png --paper A4 --pen-width 0.5",
            "  meander render photo.jpg -o servo.gcode --pen-up M5 --pen-down \"M3 S90\"",
            "  meander render photo.jpg -o burn.nc --shape dots --laser --paper 8x8cm --pen-width 0.2",
            "  meander render calls.csv -o map.png route.plan --base -75.14,39.99 --speed 20 --area city.geojson"
        })
final class RenderCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "INPUT",
            description = "An image: PNG, JPEG, PGM, PPM, TIFF, WebP, BMP or GIF. Or a CSV table of incidents.")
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
    private JobOptions options;

    @Mixin
    private RouteOptions route;

    @Mixin
    private PlotOptions plot;

    @Mixin
    private TableOptions table;

    /** What a drawing is fitted to, and the table that it was made of, if any. */
    private record Subject(Picture picture, Optional<IncidentFile> incidents) {}

    @Override
    public Integer call() throws IOException {
        Limits limits = files.limits();
        StartFile start = startFile == null ? null : StartFile.read(startFile, options.spec(), limits);
        Job job = options.resolve(limits);
        List<Path> inputs =
                Stream.concat(Stream.of(input), options.files().stream()).toList();
        Flags flags = new Flags(command);
        if (job.patrol().isPresent()) {
            flags.refuse("--start", "a drawing, not a patrol");
            flags.refuseAllOf(plot, "a drawing, not a patrol", "--png-scale");
            plan(job, files.routeOutputs(inputs), limits);
        } else {
            flags.refuseAllOf(route, "a patrol, which needs --base and --speed");
            draw(job, start, files.outputs(inputs), limits);
        }
        return 0;
    }

    private void plan(Job job, RouteOutputs outputs, Limits limits) throws IOException {
        RouteSettings settings = route.resolve(plot.pngScale());
        OptionalDouble takeOff = route.takeOff();
        IncidentFile incidents = InputFiles.read(input, bytes -> {
            UsageException.require(
                    IncidentCsv.isTable(bytes),
                    input + (bytes.length == 0 ? " is empty; " : " is no table; ") + IncidentFile.NEEDED);
            return IncidentFile.read(bytes, table, job, false, limits);
        });
        Planner planner = PatrolPlan.planner(job);
        double start = takeOff.orElse(incidents.newest().orElse(0));
        PatrolPlan plan = InputFiles.naming(input, () -> PatrolPlan.of(planner, incidents, start));
        List<String> notes = outputs.write(plan.route(), settings);

        PrintWriter err = command.commandLine().getErr();
        options.note().ifPresent(err::println);
        incidents.report(err);
        plan.report(err);
        notes.forEach(note -> err.println(Words.oneLine(note)));
    }

    private Subject subject(byte[] bytes, Job job, Limits limits) {
        if (IncidentCsv.isTable(bytes)) {
            IncidentFile incidents = IncidentFile.read(bytes, table, job, false, limits);
            return new Subject(incidents.picture(), Optional.of(incidents));
        }
        Picture picture = Images.read(bytes, limits);
        new Flags(command).refuseAllOf(table, "a table of incidents, not an image");
        return new Subject(picture, Optional.empty());
    }

    private void draw(Job job, @Nullable StartFile start, List<OutputFile> outputs, Limits limits) throws IOException {
        Settings settings = plot.resolve();
        Subject subject = InputFiles.read(input, bytes -> subject(bytes, job, limits));
        Picture picture = subject.picture();
        Spec given = subject.incidents().isPresent()
                ? subject.incidents().get().job().spec()
                : options.spec().resolve(limits);
        Painting.checkSize(picture.width(), picture.height(), settings.pngScale(), limits.pixels());

        PrintWriter err = command.commandLine().getErr();
        Spec chosen = plot.isPhysical(outputs) && PenFit.isOpen(options.spec())
                ? PenFit.choose(given, given.density().of(picture), settings.sheet(), limits.points(), err)
                : given;
        Trajectory trajectory;
        try (ProgressBar bar = new ProgressBar(err)) {
            trajectory = InputFiles.naming(input, () -> fit(picture, chosen, start, bar));
            OutputFile.writeAll(outputs, trajectory, settings);
        }
        subject.incidents().ifPresent(incidents -> incidents.report(err));
        err.printf(
                Locale.ROOT,
                "Fitted %d points (%s) to %d x %d pixels in %.1f s%n",
                trajectory.size(),
                Words.of(trajectory.spec().shape()),
                trajectory.width(),
                trajectory.height(),
                trajectory.solveMillis() / 1000);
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
