package io.meander.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    /** What a run of four quarters writes, each of which takes {@code millis} by a made-up clock. */
    private static String run(boolean isTerminal, long millis) {
        StringWriter err = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), () -> isTerminal, nanos::get)) {
            for (int quarter = 1; quarter <= 4; quarter++) {
                nanos.addAndGet(1_000_000 * millis);
                bar.accept(quarter / 4.0);
                bar.accept(quarter / 4.0);
            }
        }
        return err.toString();
    }

    @Test
    void aLongRunInATerminalShowsEachShareOnceAndLeavesTheLineBlank() {
        assertThat(run(true, 1000).split("\r", -1))
                .containsExactly(
                        "",
                        "[############------------] 50%",
                        "[##################------] 75%",
                        "[########################] 100%",
                        " ".repeat(31),
                        "");
    }

    @Test
    void aShortRunOrARedirectedOneShowsNothing() {
        assertThat(run(true, 100)).isEmpty();
        assertThat(run(false, 1000)).isEmpty();
    }
}
