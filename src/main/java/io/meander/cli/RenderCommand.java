package io.meander.cli;

import io.meander.cli.console.FlagValidator;
import io.meander.cli.console.UsageException;
import io.meander.cli.input.IncidentFile;
import io.meander.cli.input.InputData;
import io.meander.cli.input.InputFiles;
import io.meander.cli.input.TableOptions;
import io.meander.cli.input.VideoInputOptions;
import io.meander.cli.option.FrameOptions;
import io.meander.cli.option.JobOptions;
import io.meander.cli.option.OutputOptions;
import io.meander.cli.option.PlotOptions;
import io.meander.cli.option.RouteOptions;
import io.meander.cli.option.StartFile;
import io.meander.cli.output.FrameTargets;
import io.meander.cli.output.RouteOutputs;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.format.image.ImageDecoder;
import io.meander.format.incident.IncidentCsvReader;
import io.meander.format.route.RouteOutputSettings;
import io.meander.patrol.Route;
import io.meander.text.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
final class RenderCommand extends Subcommand {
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
    private OutputOptions files;

    @Mixin
    private FrameOptions frameOptions;

    @Mixin
    private VideoInputOptions video;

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
        InputLimits limits = files.limits();
        StartFile start = startFile == null ? null : StartFile.read(startFile, options.spec(), limits);
        Job job = options.resolve(limits);
        FlagValidator flags = new FlagValidator(command);
        try (InputData source = InputData.of(input, video, err())) {
            List<Path> inputs =
                    Stream.concat(source.files().stream(), options.files()).toList();
            if (job.patrol().isPresent()) {
                flags.reject("--start", "a drawing, not a patrol");
                flags.rejectAllOf(plot, "a drawing, not a patrol", "--png-scale");
                flags.rejectAllOf(frameOptions, "a drawing, not a patrol");
                flags.rejectAllOf(video, VideoInputOptions.PURPOSE);
                plan(source, job, new RouteOutputs(files.paths(), inputs), limits);
                return 0;
            }
            flags.rejectAllOf(route, "a patrol, which needs --base and --speed");
            FrameTargets outputs = new FrameTargets(files.paths(), inputs);
            var renderer =
                    new DrawingRenderer(source, outputs, frameOptions, plot, options.spec(), start, limits, err());
            if (source.isTable() || (outputs.areSinglePictures() && !source.isVideo())) {
                flags.rejectAllOf(video, VideoInputOptions.PURPOSE);
                flags.reject("--fps", "frames, not one picture");
                draw(source, job, renderer, limits);
            } else {
                flags.rejectAllOf(table, "a table of incidents, not frames");
                renderer.animate(video.decodeSettings(limits, frameOptions.rate(), outputs.holdsAudio()));
            }
        }
        return 0;
    }

    private void plan(InputData source, Job job, RouteOutputs outputs, InputLimits limits) throws IOException {
        RouteOutputSettings settings = route.resolve(plot.pngScale());
        OptionalDouble takeOff = route.takeOff();
        IncidentFile incidents = source.read(bytes -> {
            String problem = source.name() + (bytes.length == 0 ? " is empty; " : " is no table; ");
            UsageException.require(IncidentCsvReader.looksLikeTable(bytes), problem + IncidentFile.PATROL_NEEDS_TABLE);
            return IncidentFile.read(bytes, table, job, false, limits);
        });
        PatrolRenderer renderer = new PatrolRenderer(job);
        double start = takeOff.orElse(incidents.newestTime().orElse(0));
        Route planned = InputFiles.prefixErrors(source.name(), () -> renderer.plan(incidents, start));
        List<String> notes = outputs.write(planned, settings);

        options.reportZones(job, err());
        incidents.report(err());
        PatrolRenderer.report(planned, err());
        notes.forEach(note -> err().println(Wording.oneLine(note)));
    }

    private void draw(InputData source, Job job, DrawingRenderer renderer, InputLimits limits)
            throws IOException, InterruptedException {
        if (source.isTable()) {
            IncidentFile incidents = source.read(bytes -> IncidentFile.read(bytes, table, job, false, limits));
            Picture picture = InputFiles.prefixErrors(
                    source.name(), () -> incidents.state().picture().orElseThrow());
            renderer.draw(picture, incidents.job().spec(), () -> incidents.report(err()));
        } else {
            Picture picture = source.read(bytes -> ImageDecoder.read(bytes, limits));
            new FlagValidator(command).rejectAllOf(table, "a table of incidents, not an image");
            renderer.draw(picture, options.spec().resolve(limits), () -> {});
        }
    }
}
