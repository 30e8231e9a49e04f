package io.meander.cli;

import io.meander.InputException;
import io.meander.cli.console.JsonLogWriter;
import io.meander.cli.console.SecretMask;
import io.meander.cli.console.UsageException;
import io.meander.cli.server.JitWarmup;
import io.meander.text.Wording;
import io.meander.video.ExitHook;
import io.meander.video.UrlSecrets;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. A failure ends as one line on standard error: exit code 2 if the user can fix it, else 1. */
@QuarkusMain
@Command(
        name = "meander",
        description =
                "Draws densities with one curve, with dots or with dashes, and keeps the drawing current as they change.",
        version = "meander 0.1.0",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            SendCommand.class,
            ReceiveCommand.class,
            RenderCommand.class,
            ProjectCommand.class,
            MriCommand.class);

    Main() {}

    public static void main(String[] args) {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        System.setProperty("java.awt.headless", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*"); // no option has such a type
        System.setProperty("picocli.disable.closures", "true");
        if (args.length > 1 && args[0].equals("render")) {
            JitWarmup.startForOnePicture();
        }
        System.exit(run(new PrintWriter(System.err, true, Charset.defaultCharset()), args));
    }

    static int run(PrintWriter err, String... args) {
        CommandLine commands = commandLine(args)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((problem, given) -> fail(err, usage(problem), ExitCode.USAGE))
                .setExecutionExceptionHandler((problem, command, parsed) -> fail(command.getErr(), problem));
        try {
            return commands.execute(args);
        } catch (OutOfMemoryError e) {
            String message = "out of memory; use a smaller input or fewer points, or set JDK_JAVA_OPTIONS=-Xmx8g";
            return fail(err, message, ExitCode.SOFTWARE);
        } catch (LinkageError e) {
            String message = "a part of Java is missing or broken; use a full JDK 17 or later (" + e + ")";
            return fail(err, message, ExitCode.SOFTWARE);
        }
    }

    /** Picocli is slow to inspect options, so if the first argument names a command, only that one is added. */
    static CommandLine commandLine(String... args) {
        String first = args.length == 0 ? "" : args[0];
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(first))
                .toList();
        CommandLine commands = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commands::addSubcommand);
        return commands;
    }

    private static String usage(ParameterException problem) {
        List<String> guesses =
                problem instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        String suggestion = guesses.isEmpty() ? "" : "did you mean " + String.join(" or ", guesses) + "? Otherwise ";
        return problem.getMessage() + "; " + suggestion + "see \""
                + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help\"";
    }

    private static int fail(PrintWriter err, Exception problem) {
        if (problem instanceof InputException || problem instanceof UsageException) {
            return fail(err, String.valueOf(problem.getMessage()), ExitCode.USAGE);
        }
        String message =
                problem instanceof IOException ? problem.getMessage() : "this is a bug, please report it: " + problem;
        return fail(err, String.valueOf(message), ExitCode.SOFTWARE);
    }

    private static int fail(PrintWriter err, String message, int exitCode) {
        if (!ExitHook.isExiting()) {
            String line = Wording.oneLine(UrlSecrets.redact(SecretMask.apply(message)));
            if (err instanceof JsonLogWriter log) {
                log.error(line);
            } else {
                err.println("meander: " + line);
            }
        }
        return exitCode;
    }
}
