package io.meander.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The base of the commands. Picocli fills in the options, and {@link #call} returns the exit code. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    /** Where progress, notes and warnings go. */
    final PrintWriter err() {
        return command.commandLine().getErr();
    }
}
