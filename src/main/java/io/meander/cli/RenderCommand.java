package io.meander.cli;

import io.meander.density.Picture;
import io.meander.format.Images;
import io.meander.format.IncidentCsv;
import io.meander.format.Job;
import io.meander.format.Limits;
import io.meander.format.RouteSettings;
import io.meander.format.Words;
import io.meander.patrol.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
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
        description = "Draws an image, a video or a table, or plans one patrol, without Kafka.",
        footer = {
            "%nExamples:",
            "  meander render photo.jpg -o line.svg",
            "  meander render photo.jpg -o dots.png dots.csv --shape dots --points 20000",
            "  meander render photo.jpg -o loop.svg --closed --length 30000 --min-radius 4",
            "  meander render photo.jpg -o large.png --color --points 50000 --png-scale 4",
            "  meander render photo.jpg -o plot.svg preview.png --paper A4 --pen-width 0.5",
            "  meander render photo.jpg -o servo.gcode --pen-up M5 --pen-down \"M3 S90\"",
            "  meander render photo.jpg -o burn.nc --shape dots --laser --paper 8x8cm --pen-width 0.2",
            "  meander render clip.mp4 -o line.mp4 frames/%%04d.svg --scale 960",
            "  ffmpeg -i clip.mp4 -f yuv4mpegpipe - | meander render - -o - | ffplay -",
            "  meander render calls.csv -o map.png route.plan --base -75.14,39.99 --speed 20 --area city.geojson"
        })
final class RenderCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "INPUT",
            description = "An image: PNG, JPEG, PGM, PPM, TIFF, WebP, BMP or GIF. Or a video, a folder of images,"
                    + " frames/%%04d.png, a CSV table of incidents, or - for standard input.")
    private String input;

    @Option(
            names = "--start",
            paramLabel = "FILE",
            order = 1,
            description = "Points to start from: a trajectory in JSON, a CSV file with x and y, or an SVG curve.")
    private @Nullable Path startFile;

    @Mixin
    private FileOptions files;

    @Mixin
    private FilmOptions film;

    @Mixin
    private SourceOptions video;

    @Mixin
    private JobOptions options;

    @Mixin
    private RouteOptions route;

    @Mixin
    private PlotOptions plot;

    @Mixin
    private TableOptions table;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits limits = files.limits();
        StartFile start = startFile == null ? null : StartFile.read(startFile, options.spec(), limits);
        Job job = options.resolve(limits);
        Flags flags = new Flags(command);
        try (Source source = Source.of(input, video, err())) {
            List<Path> inputs = Stream.concat(source.files().stream(), options.files().stream())
                    .toList();
            if (job.patrol().isPresent()) {
                flags.refuse("--start", "a drawing, not a patrol");
                flags.refuseAllOf(plot, "a drawing, not a patrol", "--png-scale");
                flags.refuseAllOf(film, "a drawing, not a patrol");
                flags.refuseAllOf(video, SourceOptions.PURPOSE);
                plan(source, job, files.routeOutputs(inputs), limits);
                return 0;
            }
            flags.refuseAllOf(route, "a patrol, which needs --base and --speed");
            FilmOutputs outputs = files.filmOutputs(inputs);
            Easel easel = new Easel(source, outputs, film, plot, options.spec(), start, limits, err());
            if (source.isTable() || (outputs.areSingle() && !source.isVideo())) {
                flags.refuseAllOf(video, SourceOptions.PURPOSE);
                flags.refuse("--fps", "frames, not one picture");
                draw(source, job, easel, limits);
            } else {
                flags.refuseAllOf(table, "a table of incidents, not frames");
                easel.animate(video.request(limits, film.rate(), outputs.holdSound()));
            }
        }
        return 0;
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }

    private void plan(Source source, Job job, RouteOutputs outputs, Limits limits) throws IOException {
        RouteSettings settings = route.resolve(plot.pngScale());
        OptionalDouble takeOff = route.takeOff();
        IncidentFile incidents = source.read(bytes -> {
            UsageException.require(
                    IncidentCsv.isTable(bytes),
                    source.name() + (bytes.length == 0 ? " is empty; " : " is no table; ") + IncidentFile.NEEDED);
            return IncidentFile.read(bytes, table, job, false, limits);
        });
        Planner planner = PatrolPlan.planner(job);
        double start = takeOff.orElse(incidents.newest().orElse(0));
        PatrolPlan plan = InputFiles.naming(source.name(), () -> PatrolPlan.of(planner, incidents, start));
        List<String> notes = outputs.write(plan.route(), settings);

        PrintWriter err = err();
        options.report(job, err);
        incidents.report(err);
        plan.report(err);
        notes.forEach(note -> err.println(Words.oneLine(note)));
    }

    private void draw(Source source, Job job, Easel easel, Limits limits) throws IOException, InterruptedException {
        if (source.isTable()) {
            IncidentFile incidents = source.read(bytes -> IncidentFile.read(bytes, table, job, false, limits));
            Picture picture = InputFiles.naming(source.name(), incidents::picture);
            easel.draw(picture, incidents.job().spec(), () -> incidents.report(err()));
        } else {
            Picture picture = source.read(bytes -> Images.read(bytes, limits));
            new Flags(command).refuseAllOf(table, "a table of incidents, not an image");
            easel.draw(picture, options.spec().resolve(limits), () -> {});
        }
    }
}
