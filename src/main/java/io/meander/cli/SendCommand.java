package io.meander.cli;

import io.meander.InputException;
import io.meander.cli.config.SettingSources;
import io.meander.cli.feed.UpdateFeed;
import io.meander.cli.kafka.ConnectionOptions;
import io.meander.cli.kafka.TopicOptions;
import io.meander.format.message.WarningText;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Warning;
import io.meander.stream.StreamIds;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TrajectoryReceiver;
import io.meander.stream.kafka.UpdateSender;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Publishes an input's frames or incidents to a stream's topic. */
@Command(
        name = "send",
        defaultValueProvider = SettingSources.class,
        description = "Publishes frames or incidents to a stream, after its spec if one is given.",
        footer = {
            "%nExamples:",
            "  meander send street.mp4 --stream cam1",
            "  meander send /dev/video0 --stream desk --scale 640x480 --fps 15",
            "  meander send rtsp://camera.local/live --stream gate --density motion",
            "  meander send frames/ --stream film --backlog all --fps 0",
            "  meander send calls.csv --stream city --spec patrol.json --half-life 86400 --speed-up 3600"
        })
final class SendCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "SOURCE",
            description =
                    "An image, a folder of images, a CSV table, or - for standard input. With ffmpeg also a video,"
                            + " a camera or a URL.")
    private String source;

    @Option(
            names = "--stream",
            paramLabel = "ID",
            required = true,
            order = 0,
            description = "1 to 128 of A-Z a-z 0-9 . _ -")
    private String stream;

    @Mixin
    private ConnectionOptions broker;

    @Mixin
    private FeedOptions options;

    @Mixin
    private TopicOptions kafka;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = command.commandLine().getErr();
        StreamIds.check(stream);
        kafka.check();
        BrokerConnection connection = broker.resolve(command);
        try (UpdateFeed feed = options.open(source, options.hasSpec(), kafka)) {
            err.println("Sent " + send(feed, connection, err) + " to the stream " + stream);
        }
        return 0;
    }

    private String send(UpdateFeed feed, BrokerConnection connection, PrintWriter err)
            throws IOException, InterruptedException {
        int maxBytes = kafka.ensureTopics(connection).updateBytes();
        if (feed.blockedBaseError().isPresent()) {
            InputException blockedBase = feed.blockedBaseError().get();
            if (!mayHaveRoute(connection)) {
                throw blockedBase;
            }
            err.println(WarningText.of(
                    Warning.WarningCode.BASE_UNREACHABLE.label(),
                    "the spec is sent since a vehicle may be out, and a stream without a route rejects it: "
                            + blockedBase.getMessage()));
        }
        try (UpdateSender sender = new UpdateSender(connection, kafka.topics(), stream, maxBytes)) {
            if (options.hasSpec()) {
                sender.send(SpecJson.write(feed.job()));
            }
            return feed.play(sender::send, maxBytes);
        }
    }

    /** A sender may lack the right to read routes. Then this returns true, so that the new zones are still sent. */
    private boolean mayHaveRoute(BrokerConnection connection) throws InterruptedException {
        try (TrajectoryReceiver routes =
                TrajectoryReceiver.open(connection, kafka.topics(), stream, TrajectoryReceiver.StartPosition.LATEST)) {
            return !routes.hasCaughtUp();
        } catch (IOException unreadable) {
            return true;
        }
    }
}
