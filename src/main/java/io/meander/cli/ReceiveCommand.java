package io.meander.cli;

import io.meander.InputException;
import io.meander.cli.config.Configurable;
import io.meander.cli.config.ConnectionOptions;
import io.meander.cli.config.PrefixOption;
import io.meander.cli.config.SettingSources;
import io.meander.cli.console.UsageException;
import io.meander.cli.option.FrameOptions;
import io.meander.cli.option.PlotOptions;
import io.meander.cli.option.ReceiveRangeOptions;
import io.meander.cli.output.FrameTargets;
import io.meander.cli.output.FrameWriter;
import io.meander.cli.output.RecordingClock;
import io.meander.engine.MessageEncoding;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.fit.TrajectoryData;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import io.meander.stream.StreamIds;
import io.meander.stream.TopicNames;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TrajectoryReceiver;
import io.meander.text.Wording;
import io.meander.video.AudioSource;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Records a stream's results from Kafka through a {@link FrameWriter}. */
@Command(
        name = "receive",
        defaultValueProvider = SettingSources.class,
        description = "Reads a stream's trajectories from Kafka, and writes them as JSON lines, video or pictures.",
        footer = {
            "%nExamples:",
            "  meander receive --stream cam1 --to-end | jq .w2",
            "  meander receive --stream cam1 --from now -o cam1.mp4",
            "  meander receive --stream film --fps 25 --idle 10 -o film.gif frames/%%04d.svg",
            "  meander receive --stream cam1 -o latest.png"
        })
final class ReceiveCommand extends Subcommand {
    /** Bounds how long it takes to notice a closed pipe, or that {@code --idle} has elapsed. */
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(100);

    /** A placeholder for a route, which has no picture and goes only to JSON outputs. */
    private static final Trajectory NO_PICTURE = new TrajectoryData(
                    Spec.defaults(), 1, 1, new double[0], new double[0], new double[0], new int[0], 0)
            .toTrajectory(Map.of(), 0, false, 0);

    @Option(names = "--stream", paramLabel = "ID", required = true, order = 0, description = "The stream to read.")
    private String stream;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            arity = "1..*",
            order = 1,
            description = "Files to write: .jsonl, video such as .mp4 or .gif, numbered pictures such as %%04d.png, or"
                    + " one picture, which gets the latest trajectory. - is standard output (the default).")
    private List<Path> paths = List.of(FrameTargets.STANDARD_OUTPUT);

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

    @Configurable
    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 91,
            description = "The largest picture that --png-scale may make (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    @Mixin
    private ReceiveRangeOptions range;

    @Mixin
    private PlotOptions plot;

    private long unreadable;

    @Override
    public Integer call() throws IOException, InterruptedException {
        StreamIds.check(stream);
        BrokerConnection connection = broker.resolve(command);
        TopicNames topics = prefix.topics();
        Optional<FrameRate> rate = FrameOptions.parseRate(fps);
        PlotSettings settings = plot.resolve();
        FrameTargets outputs = outputs();
        range.check(outputs.areSinglePictures());

        try (FrameWriter writer = new FrameWriter(
                        outputs, settings, rate.orElse(FrameRate.DEFAULT), pipeFormat(), FrameWriter.OnSignal.KEEP);
                TrajectoryReceiver receiver = TrajectoryReceiver.open(connection, topics, stream, range.from())) {
            err().println("Receiving the stream " + stream + (range.isEndless() ? "; Ctrl-C ends it" : ""));
            record(receiver, writer, new RecordingClock(rate));
            UsageException.require(
                    writer.frameCount() > 0,
                    "no trajectory of the stream " + stream + " came; check its id and --from, or send it something");
            writer.finish(AudioSource.NONE, 0);
            if (writer.hasOpenOutput()) {
                err().println("Received " + Wording.count(writer.frameCount(), "message")
                        + (unreadable > 0 ? ", and passed over " + unreadable : ""));
            }
        }
        return 0;
    }

    private void record(TrajectoryReceiver receiver, FrameWriter writer, RecordingClock clock)
            throws IOException, InterruptedException {
        long lastReceivedNanos = System.nanoTime();
        while (writer.hasOpenOutput()
                && !range.isOver(
                        writer.frameCount(), receiver.hasCaughtUp(), (System.nanoTime() - lastReceivedNanos) / 1e9)) {
            Optional<byte[]> bytes = receiver.next(POLL_TIMEOUT);
            ResultMessage message = bytes.flatMap(this::read).orElse(null);
            if (message != null) {
                if (message.isRoute() && !takesOnlyJson()) {
                    endAtRoute(writer);
                    return;
                }
                Supplier<byte[]> json = () -> MessageCodec.convert(MessageEncoding.JSON, bytes.orElseThrow());
                writer.add(picture(message), clock.advance(message.envelope().orElseThrow()), json);
                lastReceivedNanos = System.nanoTime();
            }
        }
    }

    /** Skips an unreadable record, such as another program's. Only the first is reported, as there may be very many. */
    private Optional<ResultMessage> read(byte[] bytes) {
        try {
            return Optional.of(ResultMessage.readRevision(bytes));
        } catch (InputException e) {
            if (unreadable++ == 0) {
                err().println("Passing over a record, as " + Wording.oneLine(String.valueOf(e.getMessage())));
            }
            return Optional.empty();
        }
    }

    private Trajectory picture(ResultMessage message) {
        if (message.isRoute()) {
            return NO_PICTURE;
        }
        RasterRenderer.checkSize(message.layout().width(), message.layout().height(), plot.pngScale(), maxPixels);
        return message.trajectory();
    }

    /** Ends the recording when the stream becomes a patrol. Fails if nothing has been recorded yet. */
    private void endAtRoute(FrameWriter writer) {
        UsageException.require(
                writer.frameCount() > 0,
                "the stream " + stream + " has a patrol's route, whose message holds no map; write .jsonl or .json, or"
                        + " get /streams/" + stream + "/trajectory.png from the service");
        err().println("The stream has become a patrol, so its recording ends here");
    }

    private FrameTargets outputs() throws IOException {
        FrameTargets outputs = new FrameTargets(paths, List.of());
        UsageException.require(
                !outputs.formats().contains(TrajectoryFormat.CELLS),
                "a trajectory's message does not hold its cells; write .svg, or use render");
        boolean formatApplies = format == null || outputs.includesStandardOutput();
        UsageException.require(formatApplies, "--format is for standard output; add -o -, or remove it");
        return outputs;
    }

    private boolean takesOnlyJson() {
        return paths.stream()
                .allMatch(path -> path.equals(FrameTargets.STANDARD_OUTPUT)
                        ? pipeFormat() == PipeFormat.JSONL
                        : path.toString().matches("(?is).*\\.jsonl?"));
    }

    private PipeFormat pipeFormat() {
        return FrameOptions.parseFormat(format).orElse(PipeFormat.JSONL);
    }
}
