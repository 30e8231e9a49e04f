package io.meander.cli.server;

import io.meander.cli.console.UsageException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit the memory and the time that streams may use. */
final class BudgetOptions {
    /** Of the heap, what the service needs with no stream at all, and some room for the collector. */
    private static final long BASE_BYTES = 128 << 20;

    private static final long MIN_SOLVE_BYTES = 1 << 20;

    /** The most that a broker allows by default, in its transaction.max.timeout.ms. */
    private static final int MAX_TRANSACTION_SECONDS = 900;

    @Option(
            names = "--stream-memory",
            paramLabel = "BYTES",
            order = 100,
            defaultValue = "${env:MEANDER_STREAM_MEMORY}",
            description = "For streams; past it the idlest are left to Kafka (default: a quarter of the spare heap).")
    private @Nullable Long streamMemory;

    @Option(
            names = "--solve-memory",
            paramLabel = "BYTES",
            order = 101,
            defaultValue = "${env:MEANDER_SOLVE_MEMORY}",
            description = "For fits; one that needs more is rejected (default: half of the spare heap).")
    private @Nullable Long solveMemory;

    @Option(
            names = "--max-solve-seconds",
            paramLabel = "N",
            order = 102,
            defaultValue = "${env:MEANDER_MAX_SOLVE_SECONDS:-300}",
            description = "The longest fit (default: ${DEFAULT-VALUE}).")
    private int maxSolveSeconds;

    @Option(
            names = "--max-streams",
            paramLabel = "N",
            order = 103,
            defaultValue = "${env:MEANDER_MAX_STREAMS:-100000}",
            description = "With that many, an instance opens no new stream (default: ${DEFAULT-VALUE}).")
    private int maxStreams;

    @Option(
            names = "--stall-seconds",
            paramLabel = "N",
            order = 104,
            defaultValue = "${env:MEANDER_STALL_SECONDS:-60}",
            description = "A standstill this long fails the liveness probe (default: ${DEFAULT-VALUE}).")
    private int stallSeconds;

    /** The default is short, as a dead instance's open transaction blocks its successor and all readers this long. */
    @Option(
            names = "--transaction-seconds",
            paramLabel = "N",
            order = 105,
            defaultValue = "${env:MEANDER_TRANSACTION_SECONDS:-7}",
            description = "The longest transaction; raise it on a slow link to Kafka (default: ${DEFAULT-VALUE}).")
    private int transactionSeconds;

    void check() {
        UsageException.require(
                transactionSeconds > 0 && transactionSeconds <= MAX_TRANSACTION_SECONDS,
                "--transaction-seconds must be from 1 to " + MAX_TRANSACTION_SECONDS);
        UsageException.require(
                maxSolveSeconds > 0 && maxStreams > 0 && stallSeconds > 0,
                "--max-solve-seconds, --max-streams and --stall-seconds must be at least 1");
        UsageException.require(
                streamMemory() >= 0 && solveMemory() >= MIN_SOLVE_BYTES,
                "--stream-memory must be at least 0 and --solve-memory at least " + MIN_SOLVE_BYTES + ", in bytes");
        long heap = Runtime.getRuntime().maxMemory();
        UsageException.require(
                streamMemory() < heap - solveMemory(),
                "--stream-memory and --solve-memory together must be less than the heap of " + heap
                        + " bytes; lower them, or give Java more with -Xmx");
    }

    /** By their names in {@link io.meander.stream.ServiceConfig}. */
    Map<String, Object> settings() {
        return Map.of(
                "stream-memory", streamMemory(),
                "solve-memory", solveMemory(),
                "max-solve-seconds", maxSolveSeconds,
                "max-streams", maxStreams,
                "stall-seconds", stallSeconds,
                "reserve-memory", reserveMemory(),
                "transaction-seconds", transactionSeconds);
    }

    private long streamMemory() {
        return Objects.requireNonNullElse(streamMemory, spare() / 4);
    }

    private long solveMemory() {
        return Objects.requireNonNullElse(solveMemory, spare() / 2);
    }

    /** What the other two leave of the spare heap, but from a quarter to a half of the memory for fits. */
    private long reserveMemory() {
        return Math.max(solveMemory() / 4, Math.min(solveMemory() / 2, spare() - solveMemory() - streamMemory()));
    }

    private static long spare() {
        long heap = Runtime.getRuntime().maxMemory();
        return heap - Math.min(BASE_BYTES, heap / 2);
    }
}
