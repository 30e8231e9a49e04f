package io.meander.cli.server;

import io.meander.cli.config.Configurable;
import io.meander.cli.console.UsageException;
import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit the memory and the time that streams may use. */
@Configurable
final class BudgetOptions {

    private static final long MIN_SOLVE_BYTES = 1 << 20;

    /** The most that a broker allows by default, in its transaction.max.timeout.ms. */
    private static final int MAX_TRANSACTION_SECONDS = 900;

    @Option(
            names = "--stream-memory",
            paramLabel = "BYTES",
            order = 100,
            description = "For streams; past it the idlest are left to Kafka (default: a quarter of the spare heap).")
    private @Nullable Long streamMemory;

    @Option(
            names = "--solve-memory",
            paramLabel = "BYTES",
            order = 101,
            description = "For fits; one that needs more is rejected (default: half of the spare heap).")
    private @Nullable Long solveMemory;

    @Option(
            names = "--max-solve-seconds",
            paramLabel = "N",
            order = 102,
            description = "The longest fit (default: ${DEFAULT-VALUE}).")
    private int maxSolveSeconds;

    @Option(
            names = "--max-streams",
            paramLabel = "N",
            order = 103,
            description = "With that many, an instance opens no new stream (default: ${DEFAULT-VALUE}).")
    private int maxStreams;

    @Option(
            names = "--stall-seconds",
            paramLabel = "N",
            order = 104,
            description = "A standstill this long fails the liveness probe (default: ${DEFAULT-VALUE}).")
    private int stallSeconds;

    @Option(
            names = "--transaction-seconds",
            paramLabel = "N",
            order = 105,
            description = "The longest transaction; raise it on a slow link to Kafka (default: ${DEFAULT-VALUE}).")
    private int transactionSeconds;

    void check() {
        boolean isInRange = transactionSeconds > 0 && transactionSeconds <= MAX_TRANSACTION_SECONDS;
        UsageException.require(isInRange, "--transaction-seconds must be from 1 to " + MAX_TRANSACTION_SECONDS);
        UsageException.require(
                maxSolveSeconds > 0 && maxStreams > 0 && stallSeconds > 0,
                "--max-solve-seconds, --max-streams and --stall-seconds must be at least 1");
        MemoryBudget budget = budget(0);
        long streamBytes = budget.share(MemoryUse.STATES).limit();
        UsageException.require(
                streamBytes >= 0 && budget.maxFitBytes() >= MIN_SOLVE_BYTES,
                "--stream-memory must be at least 0 and --solve-memory at least " + MIN_SOLVE_BYTES + ", in bytes");
        UsageException.require(
                streamBytes < MemoryBudget.HEAP - budget.maxFitBytes(),
                "--stream-memory and --solve-memory together must be less than the heap of " + MemoryBudget.HEAP
                        + " bytes; lower them, or give Java more with -Xmx");
    }

    /** Warns if the heap cannot hold the settings beside the buffers for updates of that size. */
    void checkOvercommit(int maxUpdateBytes, Consumer<String> warnings) {
        long excess = budget(maxUpdateBytes).overcommit();
        if (excess > 0) {
            warnings.accept("--stream-memory, --solve-memory and the buffers for --max-record-bytes need "
                    + ((excess >> 20) + 1)
                    + " MiB more than the heap has, so streams will be dropped from memory sooner"
                    + " and the largest fits may fail; lower them, or give Java more with -Xmx");
        }
    }

    private MemoryBudget budget(int maxUpdateBytes) {
        return new MemoryBudget(MemoryBudget.HEAP, optional(streamMemory), optional(solveMemory), maxUpdateBytes);
    }

    private static OptionalLong optional(@Nullable Long bytes) {
        return bytes == null ? OptionalLong.empty() : OptionalLong.of(bytes);
    }
}
