package io.meander.cli;

import io.meander.format.SpecJson;
import io.meander.stream.StreamIds;
import io.meander.stream.UpdateSender;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description = "Publishes frames to a stream, after its spec if one is given.",
        footer = {
            "%nExamples:",
            "  meander send street.mp4 --stream cam1",
            "  meander send frames/ --stream film --backlog all --fps 0"
        })
final class SendCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SOURCE", description = "An image, a folder of images, or a video (which needs ffmpeg).")
    private Path source;

    @Option(
            names = "--stream",
            paramLabel = "ID",
            required = true,
            order = 0,
            description = "1 to 128 of A-Z a-z 0-9 . _ -")
    private String stream;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            order = 1,
            defaultValue = "${env:MEANDER_BOOTSTRAP:-127.0.0.1:9092}",
            description = "The Kafka broker (default: ${DEFAULT-VALUE}).")
    private String bootstrap;

    @Mixin
    private Pace pace;

    @Mixin
    private SpecOptions spec;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter progress = command.commandLine().getErr();
        StreamIds.check(stream);
        kafka.check();
        KafkaOptions.checkBootstrap(bootstrap);
        var resolved = spec.resolve(kafka.limits());
        byte[] specUpdate = SpecJson.write(resolved);
        Frames frames = Frames.of(source, pace.fps(), resolved.color(), kafka.limits(), progress);

        Logging.holdBack();
        int maxBytes = kafka.ensureTopics(bootstrap).updateBytes();
        AtomicInteger count = new AtomicInteger();
        try (UpdateSender sender = new UpdateSender(bootstrap, kafka.topics(), stream, maxBytes)) {
            if (spec.isGiven()) {
                sender.send(specUpdate);
            }
            frames.play(frame -> {
                sender.send(frame);
                count.incrementAndGet();
            });
        }
        progress.println("Sent " + count + (count.get() == 1 ? " frame" : " frames") + " to the stream " + stream);
        return 0;
    }
}
