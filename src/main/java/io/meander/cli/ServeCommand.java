package io.meander.cli;

import io.meander.cli.config.SettingSources;
import io.meander.cli.config.TopicOptions;
import io.meander.cli.server.ServerOptions;
import io.meander.cli.server.ServiceLauncher;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        defaultValueProvider = SettingSources.class,
        description = "Runs the stream processor, with a Kafka broker of its own unless given one.",
        footer = {"%nExamples:", "  meander serve", "  meander serve --bootstrap kafka:9092 --port 8081"})
final class ServeCommand extends Subcommand {
    @Mixin
    private ServerOptions options;

    @Mixin
    private TopicOptions kafka;

    @Override
    public Integer call() throws Exception {
        options.log.apply(command.commandLine());
        PrintWriter out = command.commandLine().getOut();
        return new ServiceLauncher(command, options, kafka).run(false, (page, connection, capacity) -> {
            out.println("Meander is ready at " + page + " with Kafka at " + connection.bootstrap());
        });
    }
}
