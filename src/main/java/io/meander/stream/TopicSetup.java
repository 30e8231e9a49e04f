package io.meander.stream;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing, and finds out what those that exist allow. */
public final class TopicSetup {
    /** What a record takes beyond its value: its key, its headers and its batch's own. */
    public static final int RECORD_OVERHEAD = 1024;

    /** Room in a state record for the checkpoint of the largest shape, beside its last frame. */
    private static final int CHECKPOINT_BYTES = 16 << 20;

    private static final int TIMEOUT_MILLIS = 15_000;

    /** A stream's state is rewritten with every frame, so old records must go soon, or restoring takes minutes. */
    private static final Map<String, String> COMPACTED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            Integer.toString(64 << 20),
            TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG,
            "0.1");

    /** Whoever lists the streams for the first time reads all that has not been compacted, so segments are small. */
    private static final Map<String, String> CATALOGUE = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            Integer.toString(2 << 20));

    private static final int ENTRY_BYTES = 1 << 20;

    private final Admin admin;

    /** The partitions of the updates topic, and the largest value that each topic takes. */
    public record Capacity(int partitions, int updateBytes, int trajectoryBytes, int stateBytes) {}

    private record Topic(int partitions, int valueBytes) {}

    private TopicSetup(Admin admin) {
        this.admin = admin;
    }

    /**
     * Makes sure that all topics exist. New ones get {@code partitions}, or as many as the updates topic has.
     *
     * @throws IOException with a message for the user, if the broker does not answer or the topics do not fit together
     */
    public static Capacity ensure(
            Connection connection, Topics topics, int partitions, int recordBytes, Retention retention)
            throws IOException, InterruptedException {
        connection.refuseTlsPortInClear();
        try (Admin admin = Admin.create(connection.with(Map.of(
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS,
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS)))) {
            return new TopicSetup(admin).ensureAll(topics, partitions, recordBytes, retention.settings());
        } catch (ExecutionException | KafkaException e) {
            Throwable cause = Clients.causeOf(e);
            throw connection
                    .explain(e)
                    .orElseGet(() -> new IOException(
                            "cannot set up the topics at " + connection.bootstrap() + ": " + cause.getMessage(), e));
        }
    }

    private Capacity ensureAll(Topics topics, int partitions, int recordBytes, Map<String, String> retained)
            throws IOException, InterruptedException, ExecutionException {
        Topic updates = ensure(topics.updates(), partitions, recordBytes, retained);
        int count = updates.partitions();
        Topic trajectories = ensure(topics.trajectories(), count, recordBytes, retained);
        ensure(topics.rejected(), count, recordBytes, retained);
        Topic state = ensure(topics.state(), count, recordBytes + CHECKPOINT_BYTES, COMPACTED);
        requireAsMany(topics, count, topics.state(), state);
        requireAsMany(topics, count, topics.catalogue(), ensure(topics.catalogue(), count, ENTRY_BYTES, CATALOGUE));
        return new Capacity(
                count, Math.min(recordBytes, updates.valueBytes()), trajectories.valueBytes(), state.valueBytes());
    }

    private static void requireAsMany(Topics topics, int count, String name, Topic topic) throws IOException {
        if (topic.partitions() != count) {
            throw new IOException(topics.updates() + " has " + count + " partitions and " + name + " has "
                    + topic.partitions() + "; they must have as many, so use new topics with another --prefix");
        }
    }

    private Topic ensure(String name, int partitions, int valueBytes, Map<String, String> settings)
            throws InterruptedException, ExecutionException {
        if (!admin.listTopics().names().get().contains(name)) {
            Map<String, String> all = new HashMap<>(settings);
            all.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(valueBytes + RECORD_OVERHEAD));
            try {
                admin.createTopics(List.of(new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(all)))
                        .all()
                        .get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) { // another instance was faster
                    throw e;
                }
            }
        }
        return describe(name);
    }

    /** Brokers learn of a new topic a moment after its creation has been confirmed. */
    private Topic describe(String name) throws InterruptedException, ExecutionException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        long deadline = System.currentTimeMillis() + TIMEOUT_MILLIS;
        while (true) {
            try {
                int partitions = admin.describeTopics(List.of(name))
                        .allTopicNames()
                        .get()
                        .values()
                        .iterator()
                        .next()
                        .partitions()
                        .size();
                String limit = admin.describeConfigs(List.of(resource))
                        .all()
                        .get()
                        .values()
                        .iterator()
                        .next()
                        .get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                        .value();
                return new Topic(partitions, Integer.parseInt(limit) - RECORD_OVERHEAD);
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
                        || System.currentTimeMillis() > deadline) {
                    throw e;
                }
                Thread.sleep(20);
            }
        }
    }
}
