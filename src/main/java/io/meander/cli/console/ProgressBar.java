package io.meander.cli.console;

import io.meander.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A progress bar on one line of a terminal. Closing it erases the line, so later output begins on a clean one. */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
    /** The bar appears only after this long, so short runs show none. */
    private static final long QUIET_NANOS = 1_500_000_000;

    private static final int BAR_WIDTH = 24;

    private final PrintWriter err;
    private final BooleanSupplier terminal;
    private final LongSupplier clock;
    private final long startNanos;
    private @Nullable Boolean isTerminal;
    private String shown = "";

    public ProgressBar(PrintWriter err) {
        this(err, ProgressBar::isStderrTerminal, System::nanoTime);
    }

    ProgressBar(PrintWriter err, BooleanSupplier terminal, LongSupplier clock) {
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
        startNanos = clock.getAsLong();
    }

    /** Asks a shell that inherits standard error, which {@code System.console()} does not cover. */
    private static boolean isStderrTerminal() {
        try {
            Process test = new ProcessBuilder("sh", "-c", "test -t 2")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            return test.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false; // no shell, as on Windows
        }
    }

    @Override
    public void accept(double share) {
        if (isShown()) {
            show(bar(share));
        }
    }

    /** Also shows the number of frames. {@code share} is NaN if the total is not known. */
    public void accept(double share, long frames) {
        if (isShown()) {
            show((Double.isNaN(share) ? "" : bar(share) + ", ") + Wording.count(frames, "frame"));
        }
    }

    private boolean isShown() {
        if (isTerminal == null && clock.getAsLong() - startNanos >= QUIET_NANOS) {
            isTerminal = terminal.getAsBoolean();
        }
        return isTerminal != null && isTerminal;
    }

    private static String bar(double share) {
        int percent = (int) (100 * Math.max(0, Math.min(1, share)));
        int full = BAR_WIDTH * percent / 100;
        return "[" + "#".repeat(full) + "-".repeat(BAR_WIDTH - full) + "] " + percent + "%";
    }

    @Override
    public void close() {
        show("");
    }

    private void show(String line) {
        if (!line.equals(shown)) {
            err.print("\r" + line
                    + (line.length() < shown.length() ? " ".repeat(shown.length() - line.length()) + "\r" : ""));
            err.flush();
            shown = line;
        }
    }
}
