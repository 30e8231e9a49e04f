package io.meander.cli;

import io.meander.format.SpecJson;
import io.meander.stream.UpdateSender;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Serves, plays a source in a loop as the stream \"demo\", and shows it on a page.",
        footer = {"%nExamples:", "  meander demo", "  meander demo street.mp4 --shape dots"})
final class DemoCommand implements Callable<Integer> {
    private static final String STREAM = "demo";

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "SOURCE",
            arity = "0..1",
            description = "An image, a folder of images, or a video (default: a built-in scene).")
    private @Nullable Path source;

    @Mixin
    private ServerOptions options;

    @Mixin
    private Pace pace;

    @Mixin
    private SpecOptions spec;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() throws Exception {
        PrintWriter progress = command.commandLine().getErr();
        byte[] specUpdate = SpecJson.write(spec.resolve(kafka.limits()));
        Frames frames = source == null
                ? Frames.paced(new DemoScene(), pace.fps())
                : Frames.of(source, pace.fps(), spec.resolve(kafka.limits()).color(), kafka.limits(), progress);
        boolean isStill = source != null && !Files.isDirectory(source) && InputFiles.isImage(source);
        if (options.port == null) {
            options.port = Ports.orAny(ServerOptions.DEFAULT_PORT);
        }
        if (options.kafkaPort == null) {
            options.kafkaPort = Ports.orAny(ServerOptions.DEFAULT_KAFKA_PORT);
        }
        return new Server(options, kafka).run(true, progress, (page, bootstrap, capacity) -> {
            try (UpdateSender sender = new UpdateSender(bootstrap, kafka.topics(), STREAM, capacity.updateBytes())) {
                sender.send(specUpdate);
                command.commandLine()
                        .getOut()
                        .println("Open " + page + " to watch. Kafka is at " + bootstrap + ". Ctrl-C ends the demo.");
                do {
                    frames.play(sender::send);
                } while (!isStill);
            }
        });
    }
}
