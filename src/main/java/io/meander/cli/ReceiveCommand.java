package io.meander.cli;

import io.meander.InputException;
import io.meander.fit.Published;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.Encoding;
import io.meander.format.Message;
import io.meander.format.OutputFormat;
import io.meander.format.Words;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import io.meander.stream.Connection;
import io.meander.stream.StreamIds;
import io.meander.stream.Topics;
import io.meander.stream.TrajectoryReceiver;
import io.meander.video.Rate;
import io.meander.video.Sound;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
        name = "receive",
        description = "Reads a stream's trajectories from Kafka, and writes them as JSON lines, video or pictures.",
        footer = {
            "%nExamples:",
            "  meander receive --stream cam1 --to-end | jq .w2",
            "  meander receive --stream cam1 --from now -o cam1.mp4",
            "  meander receive --stream film --fps 25 --idle 10 -o film.gif frames/%%04d.svg",
            "  meander receive --stream cam1 -o latest.png"
        })
final class ReceiveCommand implements Callable<Integer> {
    /** How soon a reader that has left, or the end of {@code --idle}, is noticed. */
    private static final Duration GLANCE = Duration.ofMillis(100);

    /** Stands in for the picture of a route, which goes only to outputs that take its JSON. */
    private static final Trajectory NO_PICTURE = new Published(
                    Spec.defaults(), 1, 1, new double[0], new double[0], new double[0], new int[0], 0)
            .toTrajectory(Map.of(), 0, false, 0);

    @CommandLine.Spec
    private CommandSpec command;

    @Option(names = "--stream", paramLabel = "ID", required = true, order = 0, description = "The stream to read.")
    private String stream;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            arity = "1..*",
            order = 1,
            description = "Files to write: .jsonl, video such as .mp4 or .gif, numbered pictures such as %%04d.png, or"
                    + " one picture, which gets the latest trajectory. - is standard output (the default).")
    private @Nullable List<Path> given;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 2,
            description = "Of standard output: " + PipeFormat.NAMES + " (default: jsonl).")
    private @Nullable String format;

    @Option(
            names = "--fps",
            paramLabel = "F",
            order = 3,
            description = "The steady rate of a video (default: frames keep the times at which they were sent).")
    private @Nullable String fps;

    @Mixin
    private ConnectionOptions broker;

    @Mixin
    private PrefixOption prefix;

    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 91,
            defaultValue = "${env:MEANDER_MAX_PIXELS:-64000000}",
            description = "The largest picture that --png-scale may make (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    @Mixin
    private ReceiveSpan span;

    @Mixin
    private PlotOptions plot;

    private long unreadable;

    @Override
    public Integer call() throws IOException, InterruptedException {
        StreamIds.check(stream);
        Connection connection = broker.resolve(progress());
        Topics topics = prefix.topics();
        Optional<Rate> rate = FilmOptions.rateOf(fps);
        Settings settings = plot.resolve();
        FilmOutputs outputs = outputs();
        span.check(outputs.areSingle());

        try (Film film = new Film(outputs, settings, rate.orElse(Rate.DEFAULT), piped(), Film.OnSignal.KEEP);
                TrajectoryReceiver receiver = TrajectoryReceiver.open(connection, topics, stream, span.from())) {
            progress().println("Receiving the stream " + stream + (span.isEndless() ? "; Ctrl-C ends it" : ""));
            record(receiver, film, new Playhead(rate));
            UsageException.require(
                    film.frames() > 0,
                    "no trajectory of the stream " + stream + " came; check its id and --from, or send it something");
            film.finish(Sound.NONE);
            if (film.isWanted()) {
                progress()
                        .println("Received " + Counts.of(film.frames(), "message")
                                + (unreadable > 0 ? ", and passed over " + unreadable : ""));
            }
        }
        return 0;
    }

    private void record(TrajectoryReceiver receiver, Film film, Playhead playhead)
            throws IOException, InterruptedException {
        long heard = System.nanoTime();
        while (film.isWanted()
                && !span.isOver(film.frames(), receiver.hasCaughtUp(), (System.nanoTime() - heard) / 1e9)) {
            Optional<byte[]> bytes = receiver.next(GLANCE);
            Optional<Message> message = bytes.flatMap(this::read);
            if (message.isPresent()) {
                if (message.get().isRoute() && !takesOnlyJson()) {
                    refuseRoute(film);
                    return;
                }
                film.add(
                        picture(message.get()),
                        playhead.timeOf(message.get().envelope().orElseThrow()),
                        () -> Encoding.JSON.convert(bytes.orElseThrow()));
                heard = System.nanoTime();
            }
        }
    }

    /** Another program's record must not end a recording. Only the first is reported, as there may be a flood. */
    private Optional<Message> read(byte[] bytes) {
        try {
            return Optional.of(Message.readRevision(bytes));
        } catch (InputException e) {
            if (unreadable++ == 0) {
                progress().println("Passing over a record, as " + Words.oneLine(String.valueOf(e.getMessage())));
            }
            return Optional.empty();
        }
    }

    private Trajectory picture(Message message) {
        if (message.isRoute()) {
            return NO_PICTURE;
        }
        Painting.checkSize(message.frame().width(), message.frame().height(), plot.pngScale(), maxPixels);
        return message.trajectory();
    }

    /** A stream that turns into a patrol ends its recording, which is kept. */
    private void refuseRoute(Film film) {
        UsageException.require(
                film.frames() > 0,
                "the stream " + stream + " has a patrol's route, whose message holds no map; write .jsonl or .json, or"
                        + " get /streams/" + stream + "/trajectory.png from the service");
        progress().println("The stream has become a patrol, so its recording ends here");
    }

    private List<Path> paths() {
        return given == null ? List.of(FilmOutputs.STANDARD_OUTPUT) : given;
    }

    private FilmOutputs outputs() throws IOException {
        FilmOutputs outputs = new FilmOutputs(paths(), List.of());
        UsageException.require(
                !outputs.formats().contains(OutputFormat.CELLS),
                "a trajectory's message does not hold its cells; write .svg, or use render");
        UsageException.require(
                format == null || outputs.includeStandardOutput(),
                "--format is for standard output; add -o -, or remove it");
        return outputs;
    }

    private boolean takesOnlyJson() {
        return paths().stream()
                .allMatch(path -> path.equals(FilmOutputs.STANDARD_OUTPUT)
                        ? piped() == PipeFormat.JSONL
                        : path.toString().matches("(?is).*\\.jsonl?"));
    }

    private PipeFormat piped() {
        return FilmOptions.formatOf(format).orElse(PipeFormat.JSONL);
    }

    private PrintWriter progress() {
        return command.commandLine().getErr();
    }
}
