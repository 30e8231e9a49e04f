package io.meander.cli;

import io.meander.cli.FeedOptions.JobFeed;
import io.meander.cli.config.SettingSources;
import io.meander.cli.config.TopicOptions;
import io.meander.cli.console.UsageException;
import io.meander.cli.demo.DemoPatrol;
import io.meander.cli.demo.RouteReceiver;
import io.meander.cli.feed.IncidentReplay;
import io.meander.cli.feed.UpdateFeed;
import io.meander.cli.server.ServerOptions;
import io.meander.cli.server.ServiceLauncher;
import io.meander.engine.Job;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TrajectoryReceiver;
import io.meander.stream.kafka.TrajectoryReceiver.StartPosition;
import io.meander.stream.kafka.UpdateSender;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the service, and feeds its stream "demo" from an input, the built-in animation or a simulated patrol. */
@Command(
        name = "demo",
        defaultValueProvider = SettingSources.class,
        description = "Serves, plays a source in a loop as the stream \"demo\", and shows it on a page.",
        footer = {"%nExamples:", "  meander demo", "  meander demo street.mp4 --shape dots", "  meander demo --patrol"})
final class DemoCommand extends Subcommand {
    private static final String STREAM = "demo";

    @Parameters(
            paramLabel = "SOURCE",
            arity = "0..1",
            description = "Whatever send takes: an image, a folder, a video, a camera, a URL or a CSV table"
                    + " (default: a built-in scene).")
    private @Nullable String source;

    @Option(
            names = "--patrol",
            order = 4,
            description = "Shows a simulated drone that patrols a made-up town, in place of a source.")
    private boolean isPatrol;

    @Mixin
    private ServerOptions options;

    @Mixin
    private FeedOptions feeds;

    @Mixin
    private TopicOptions kafka;

    /** Sends the updates that follow the spec. */
    @FunctionalInterface
    private interface DemoPlayer {
        void play(UpdateSender sender, BrokerConnection connection, int maxBytes)
                throws IOException, InterruptedException;
    }

    @Override
    public Integer call() throws Exception {
        options.log.apply(command.commandLine());
        return isPatrol ? servePatrol() : serveFeed();
    }

    private int serveFeed() throws Exception {
        JobFeed feed = source == null ? feeds.demoScene(kafka.limits()) : feeds.open(source, true, kafka);
        try (UpdateFeed updates = feed.updates()) {
            if (feed.blockedBase().isPresent()) {
                throw feed.blockedBase().get();
            }
            return serve(feed.job(), updates instanceof IncidentReplay, (sender, connection, maxBytes) -> {
                do {
                    updates.play(sender::send, maxBytes);
                } while (updates.canRepeat());
            });
        }
    }

    private int servePatrol() throws Exception {
        UsageException.require(source == null, "--patrol makes up its own incidents; remove it, or " + source);
        DemoPatrol patrol = feeds.demoPatrol(kafka.limits(), Instant.now().getEpochSecond());
        return serve(patrol.job(), true, (sender, connection, maxBytes) -> {
            try (var routes = TrajectoryReceiver.open(connection, kafka.topics(), STREAM, StartPosition.NOW)) {
                patrol.play(sender::send, new RouteReceiver(routes));
            }
        });
    }

    /** {@code closesFirst} clears an earlier demo's events and vehicle, which a persistent broker may hold. */
    private int serve(Job job, boolean closesFirst, DemoPlayer player) throws Exception {
        return new ServiceLauncher(command, options, kafka).run(true, (page, connection, capacity) -> {
            try (UpdateSender sender = new UpdateSender(connection, kafka.topics(), STREAM, capacity.updateBytes())) {
                if (closesFirst) {
                    sender.send(Json.write(out -> out.field("type", "close")));
                }
                sender.send(SpecJson.write(job));
                String message = "Open " + page + " to watch. Kafka is at " + connection.bootstrap();
                command.commandLine().getOut().println(message + ". Ctrl-C ends the demo.");
                player.play(sender, connection, capacity.updateBytes());
            }
        });
    }
}
