package io.meander.stream.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Checks the topics' settings that the service relies on. A setting that is sure to lose data or to stop the streams is
 * an error. One that only may do so, or that the broker does not report, is a warning.
 */
public final class TopicRequirements {
    /** Every topic must accept records of this size, so a failure to write one is never blamed on an update. */
    public static final int MIN_RECORD_BYTES = 16 << 10;

    /** How long a compacted topic must keep tombstones, so that readers see them. Kafka's default is a day. */
    public static final Duration MIN_TOMBSTONE_RETENTION = Duration.ofHours(1);

    private final List<String> errors = new ArrayList<>();
    private final Consumer<String> warnings;

    private TopicRequirements(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Throws an {@link IOException} that names every setting to change, if the service cannot rely on the topics. */
    public static void check(TopicSetup.ServiceTopics topics, Consumer<String> warnings) throws IOException {
        new TopicRequirements(warnings).checkAll(topics);
    }

    private void checkAll(TopicSetup.ServiceTopics topics) throws IOException {
        requireCompaction(topics.state(), "an idle stream would lose its spec and its state");
        requireCompaction(topics.catalogue(), "other instances would no longer find an idle stream");
        refuseCompaction(topics.updates(), "a stream's newer update would erase those that wait", errors::add);
        refuseCompaction(topics.rejected(), "it cannot take the rejection of a record without a key", errors::add);
        refuseCompaction(topics.trajectories(), "a reader that lags will miss revisions", warnings);
        requireMinRecordSize(topics.rejected());
        requireMinRecordSize(topics.catalogue());
        TopicMetadata state = topics.state();
        if (state.maxValueBytes() <= topics.updates().maxValueBytes()) {
            warnings.accept(state.name() + " takes " + state.maxValueBytes()
                    + " bytes a record, and a state holds a frame"
                    + " and its drawing, so the largest frames will be rejected; raise its " + state.sizeSetting());
        }
        Stream.of(topics.updates(), topics.trajectories(), topics.rejected(), state, topics.catalogue())
                .forEach(this::checkCommonSettings);
        if (!errors.isEmpty()) {
            throw new IOException(String.join(". Also, ", errors));
        }
    }

    /** The last record of each key must be kept, and a tombstone until every active reader has seen it. */
    private void requireCompaction(TopicMetadata topic, String loss) {
        boolean expires = topic.hasCleanupPolicy(CLEANUP_POLICY_DELETE)
                && Stream.of(RETENTION_MS_CONFIG, RETENTION_BYTES_CONFIG)
                        .anyMatch(limit -> topic.number(limit).orElse(0) >= 0);
        String remedy = "; set " + CLEANUP_POLICY_CONFIG + "=" + CLEANUP_POLICY_COMPACT + " on it";
        if (expires) {
            errors.add(topic.describe(CLEANUP_POLICY_CONFIG) + ", so after its retention " + loss + remedy);
        } else if (topic.has(CLEANUP_POLICY_CONFIG) && !topic.hasCleanupPolicy(CLEANUP_POLICY_COMPACT)) {
            warnings.accept(
                    topic.describe(CLEANUP_POLICY_CONFIG) + ", so it grows for ever, and starts slow down" + remedy);
        }
        long needed = MIN_TOMBSTONE_RETENTION.toMillis();
        if (topic.number(DELETE_RETENTION_MS_CONFIG).orElse(needed) < needed) {
            warnings.accept(topic.describe(DELETE_RETENTION_MS_CONFIG)
                    + ", so a closed stream may come back; set it to at least " + needed);
        }
    }

    private static void refuseCompaction(TopicMetadata topic, String loss, Consumer<String> findings) {
        if (topic.hasCleanupPolicy(CLEANUP_POLICY_COMPACT)) {
            findings.accept(topic.describe(CLEANUP_POLICY_CONFIG) + ", so " + loss + "; set " + CLEANUP_POLICY_CONFIG
                    + "=" + CLEANUP_POLICY_DELETE + " on it");
        }
    }

    /** For the topics whose records are not checked against the size limit before they are sent. */
    private void requireMinRecordSize(TopicMetadata topic) {
        if (topic.maxValueBytes() < MIN_RECORD_BYTES) {
            errors.add(topic.describe(topic.sizeSetting()) + ", which is too small for its records; set it to at least "
                    + (MIN_RECORD_BYTES + TopicSetup.RECORD_OVERHEAD));
        }
    }

    private void checkCommonSettings(TopicMetadata topic) {
        if (!topic.has(CLEANUP_POLICY_CONFIG)) {
            warnings.accept("the broker does not report the " + CLEANUP_POLICY_CONFIG + " of " + topic.name()
                    + ", so it is not checked; see Topics in docs/operations.md for what it must be");
        }
        if (topic.number(MIN_IN_SYNC_REPLICAS_CONFIG).orElse(1) > topic.replicas()) {
            warnings.accept(topic.describe(MIN_IN_SYNC_REPLICAS_CONFIG) + " and a replication factor of "
                    + topic.replicas() + ", so the broker may refuse every write; lower the one or raise the other");
        }
        if (topic.replicas() > 1 && topic.isEnabled(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG)) {
            warnings.accept(topic.describe(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG)
                    + ", so a broker's failure can lose committed records; set it to false");
        }
    }
}
