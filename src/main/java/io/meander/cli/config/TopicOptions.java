package io.meander.cli.config;

import io.meander.cli.console.UsageException;
import io.meander.concurrent.MemoryBudget;
import io.meander.engine.InputLimits;
import io.meander.stream.TopicNames;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TopicRequirements;
import io.meander.stream.kafka.TopicRetention;
import io.meander.stream.kafka.TopicSetup;
import io.meander.stream.kafka.TopicSetup.ServiceTopics;
import io.meander.stream.kafka.TopicSetup.TopicCapacity;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for the topics and the size limits of updates, which senders and the service share. */
@Configurable
public final class TopicOptions {
    private static final int MAX_RECORD_BYTES = 512 << 20;

    @Mixin
    private PrefixOption prefix;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            order = 91,
            description = "Of new topics: the most instances that can share the work (default: ${DEFAULT-VALUE}).")
    private int partitions = 12;

    @Option(
            names = "--max-record-bytes",
            paramLabel = "N",
            order = 92,
            description = "The largest update (default: ${DEFAULT-VALUE}).")
    private int maxRecordBytes = 16 << 20;

    @Option(
            names = "--max-pixels",
            paramLabel = "N",
            order = 93,
            description = "The largest frame (default: ${DEFAULT-VALUE}).")
    private long maxPixels;

    @Option(
            names = "--max-points",
            paramLabel = "N",
            order = 94,
            description = "The most points (default: ${DEFAULT-VALUE}).")
    private int maxPoints;

    @Option(
            names = "--max-events",
            paramLabel = "N",
            order = 95,
            description = "The most events in one update (default: ${DEFAULT-VALUE}).")
    private int maxEvents;

    @Option(
            names = "--retention-hours",
            paramLabel = "N",
            order = 91,
            description = "How long new topics keep updates and results; -1 is for ever (default: ${DEFAULT-VALUE}).")
    private int retentionHours = TopicRetention.DEFAULT_HOURS;

    @Option(
            names = "--retention-bytes",
            paramLabel = "N",
            order = 91,
            description = "How much each of their partitions keeps (default: 8 GiB; less on the built-in broker).")
    private @Nullable Long retentionBytes;

    /** Sets the retention by size, unless the user has set it. */
    public void retain(long bytes) {
        retentionBytes = Objects.requireNonNullElse(retentionBytes, bytes);
    }

    private TopicRetention retention() {
        long bytes = Objects.requireNonNullElse(retentionBytes, TopicRetention.DEFAULT.bytes());
        return new TopicRetention(retentionHours, bytes);
    }

    public void check() {
        UsageException.require(
                LongStream.of(retentionHours, retention().bytes()).allMatch(limit -> limit > 0 || limit == -1),
                "--retention-hours and --retention-bytes must be at least 1, or -1 for no limit");
        topics();
        UsageException.require(
                partitions > 0 && maxPixels > 0 && maxPoints > 0 && maxEvents > 0,
                "--partitions, --max-pixels, --max-points and --max-events must be at least 1");
        boolean isInRange = maxRecordBytes > 0 && maxRecordBytes <= MAX_RECORD_BYTES;
        UsageException.require(isInRange, "--max-record-bytes must be from 1 to " + MAX_RECORD_BYTES);
    }

    public TopicNames topics() {
        return prefix.topics();
    }

    public InputLimits limits() {
        return new InputLimits(maxPixels, maxPoints);
    }

    public int maxEvents() {
        return maxEvents;
    }

    /** Creates missing topics and returns their limits, which is all that a sender needs. */
    public TopicCapacity ensureTopics(BrokerConnection connection) throws IOException, InterruptedException {
        return describeTopics(connection).capacity(maxRecordBytes);
    }

    /** Like {@link #ensureTopics}, but also checks the topics' settings, and limits updates to what the heap holds. */
    public TopicCapacity ensureTopicsForService(BrokerConnection connection, Consumer<String> warnings)
            throws IOException, InterruptedException {
        ServiceTopics topics = describeTopics(connection);
        TopicRequirements.check(topics, warnings);
        int held = (int) Math.min(maxRecordBytes, MemoryBudget.maxUpdateBytes());
        if (held < topics.capacity(maxRecordBytes).updateBytes()) {
            warnings.accept("the heap holds updates of " + held + " bytes, so larger ones will be rejected; for all of"
                    + " --max-record-bytes, give Java " + MemoryBudget.HEAP_PER_UPDATE + " times as much with -Xmx");
        }
        return topics.capacity(held);
    }

    private ServiceTopics describeTopics(BrokerConnection connection) throws IOException, InterruptedException {
        return TopicSetup.ensure(connection, topics(), partitions, maxRecordBytes, retention());
    }
}
