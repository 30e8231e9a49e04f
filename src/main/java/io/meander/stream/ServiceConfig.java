package io.meander.stream;

import io.meander.concurrent.MemoryBudget;
import io.smallrye.config.ConfigMapping;
import java.time.Duration;
import java.util.OptionalLong;

/** What the command line has settled before the service starts. */
@ConfigMapping(prefix = "meander.service")
public interface ServiceConfig {
    /** The timeout while a user waits for Kafka. Less would fail whenever a partition changes its leader. */
    Duration INTERACTIVE_TIMEOUT = Duration.ofSeconds(10);

    /** Kafka's default timeout for one request. */
    Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);

    String prefix();

    default TopicNames topics() {
        return new TopicNames(prefix());
    }

    /** Tells this process from all others that run at the same time. */
    String instance();

    /** The partitions of the updates topic. */
    int partitions();

    long maxPixels();

    int maxPoints();

    /** In one update. */
    int maxEvents();

    /** Of one stream's grids. */
    int maxSources();

    /** In all layers of one stream, each of which takes four bytes in its state. */
    int maxCells();

    int maxUpdateBytes();

    /** The largest records that the broker takes on the trajectories topic, and on the state topic. */
    int maxTrajectoryBytes();

    int maxStateBytes();

    /** Of this instance. */
    int maxStreams();

    /** The bytes for streams' states in memory. {@link MemoryBudget} has the default. */
    OptionalLong streamMemory();

    /** The bytes for fits in progress, and so the most for one. {@link MemoryBudget} has the default. */
    OptionalLong solveMemory();

    int maxSolveSeconds();

    /** How long the service may stand still before it asks to be started again. */
    int stallSeconds();

    /** How long a transaction may last, and so how long a record may take to reach the broker. */
    int transactionSeconds();

    /** For a record that Meander has written to come back, or for one like it to be sent. */
    default Duration recordTimeout() {
        return Duration.ofSeconds(Math.max(INTERACTIVE_TIMEOUT.toSeconds(), transactionSeconds() + 3));
    }

    /** For a fetch, which may hold many records, or an update that is too large to be stored. */
    default Duration transferTimeout() {
        return Duration.ofSeconds(Math.max(REQUEST_TIMEOUT.toSeconds(), 4L * transactionSeconds()));
    }
}
