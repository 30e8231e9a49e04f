package io.meander.stream;

import io.meander.concurrent.MemoryBudget;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** The service's settings and defaults. Users set them in Quarkus's sources or by flags, which are validated first. */
@ConfigMapping(prefix = "meander")
public interface ServiceConfig {
    /** The timeout while a user waits for Kafka. Less would fail whenever a partition changes its leader. */
    Duration INTERACTIVE_TIMEOUT = Duration.ofSeconds(10);

    /** Kafka's default timeout for one request. */
    Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);

    /** The start of the topics' names, and the id of the consumer group. */
    @WithDefault("meander")
    String prefix();

    @WithDefault("64000000")
    long maxPixels();

    @WithDefault("262144")
    int maxPoints();

    /** The most events in one update. */
    @WithDefault("100000")
    int maxEvents();

    /** The most sources of grids in one stream. */
    @WithDefault("64")
    int maxSources();

    /** The most cells in all grids of one stream. Each takes four bytes in its state. */
    @WithDefault("4194304")
    int maxCells();

    /** The most open streams on this instance. */
    @WithDefault("100000")
    int maxStreams();

    /** The bytes for streams' states in memory. {@link MemoryBudget} has the default. */
    OptionalLong streamMemory();

    /** The bytes for fits in progress, and so the most for one. {@link MemoryBudget} has the default. */
    OptionalLong solveMemory();

    @WithDefault("300")
    int maxSolveSeconds();

    /** How long the service may stall before its liveness probe fails. */
    @WithDefault("60")
    int stallSeconds();

    /** The default is short, as a dead instance's open transaction blocks its successor and all readers this long. */
    @WithDefault("7")
    int transactionSeconds();

    // Start-up derives the following from the broker and from other settings. Users cannot set them.

    /** Distinguishes this process from all others that run at the same time. */
    String instance();

    /** The number of partitions that the updates topic has. */
    @WithName("topic-partitions")
    int partitions();

    /** The largest update that its topic, the user's limit and the heap allow. */
    int maxUpdateBytes();

    /** The largest value that the trajectories topic accepts. */
    int maxTrajectoryBytes();

    /** The largest value that the state topic accepts. */
    int maxStateBytes();

    /** Further names of the service, in lower case. */
    Optional<Set<String>> allowedHosts();

    /** The SHA-256 of the API token in hexadecimal, if there is a token. */
    Optional<String> tokenDigest();

    default TopicNames topics() {
        return new TopicNames(prefix());
    }

    /** How long a transaction may last, and so how long a record may take to reach the broker. */
    default Duration transactionTimeout() {
        return Duration.ofSeconds(transactionSeconds());
    }

    /** The timeout for fetching or sending one record of a size that a transaction can write. */
    default Duration recordTimeout() {
        return Duration.ofSeconds(Math.max(INTERACTIVE_TIMEOUT.toSeconds(), transactionSeconds() + 3));
    }

    /** The timeout for a fetch that may hold many records, or an update that is too large to be stored. */
    default Duration transferTimeout() {
        return Duration.ofSeconds(Math.max(REQUEST_TIMEOUT.toSeconds(), 4L * transactionSeconds()));
    }
}
