package io.meander.cli;

import io.meander.InputException;
import io.meander.cli.FeedOptions.JobFeed;
import io.meander.cli.config.ConnectionOptions;
import io.meander.cli.config.SettingSources;
import io.meander.cli.config.TopicOptions;
import io.meander.cli.feed.UpdateFeed;
import io.meander.format.message.WarningText;
import io.meander.format.update.SpecJson;
import io.meander.patrol.Warning;
import io.meander.stream.StreamIds;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TrajectoryReceiver;
import io.meander.stream.kafka.TrajectoryReceiver.StartPosition;
import io.meander.stream.kafka.UpdateSender;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class SendCommand extends Subcommand {
    @Parameters(
            paramLabel = "SOURCE",
            description = "An image, a folder of images, a CSV table, or - for standard input."
                    + " With ffmpeg also a video, a camera or a URL.")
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
        StreamIds.check(stream);
        kafka.check();
        BrokerConnection connection = broker.resolve(command);
        JobFeed feed = options.open(source, options.hasSpec(), kafka);
        try (UpdateFeed updates = feed.updates()) {
            int maxBytes = kafka.ensureTopics(connection).updateBytes();
            if (feed.blockedBase().isPresent()) {
                checkBlockedBase(feed.blockedBase().get(), connection);
            }
            String sent;
            try (UpdateSender sender = new UpdateSender(connection, kafka.topics(), stream, maxBytes)) {
                if (options.hasSpec()) {
                    sender.send(SpecJson.write(feed.job()));
                }
                sent = updates.play(sender::send, maxBytes);
            }
            err().println("Sent " + sent + " to the stream " + stream);
        }
        return 0;
    }

    private void checkBlockedBase(InputException blockedBase, BrokerConnection connection) throws InterruptedException {
        if (!mayHaveRoute(connection)) {
            throw blockedBase;
        }
        String reason = "the spec is sent since a vehicle may be out, and a stream without a route rejects it: ";
        err().println(WarningText.of(Warning.WarningCode.BASE_UNREACHABLE.label(), reason + blockedBase.getMessage()));
    }

    /** A sender may lack the right to read routes. Then this returns true, so that the new zones are still sent. */
    private boolean mayHaveRoute(BrokerConnection connection) throws InterruptedException {
        try (var routes = TrajectoryReceiver.open(connection, kafka.topics(), stream, StartPosition.LATEST)) {
            return !routes.hasCaughtUp();
        } catch (IOException unreadable) {
            return true;
        }
    }
}
