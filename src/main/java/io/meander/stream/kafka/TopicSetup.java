package io.meander.stream.kafka;

import io.meander.UserSetting;
import io.meander.stream.Deadline;
import io.meander.stream.TopicNames;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the missing topics, and reads the configuration of all of them. */
public final class TopicSetup {
    /** The bytes of a record beyond its value: the key, the headers and the batch header. */
    public static final int RECORD_OVERHEAD = 1024;

    /** Room in a state record for the checkpoint of the largest shape, beside its last frame. */
    private static final int CHECKPOINT_BYTES = 16 << 20;

    private static final int TIMEOUT_MILLIS = 15_000;

    /** The segment size of the state topic and on the built-in broker. It is raised for a topic of larger records. */
    private static final int SEGMENT_BYTES = 64 << 20;

    /** A stream's state is rewritten with every frame, so old records must go soon, or restoring takes minutes. */
    private static final Map<String, String> STATE_TOPIC_CONFIG = Map.of(
            "cleanup.policy", "compact", "segment.bytes", "" + SEGMENT_BYTES, "min.cleanable.dirty.ratio", "0.1");

    /** The first listing of streams reads all that has not been compacted, so the segments are small. */
    private static final Map<String, String> CATALOGUE_TOPIC_CONFIG =
            Map.of("cleanup.policy", "compact", "segment.bytes", "" + (2 << 20));

    private static final int CATALOGUE_ENTRY_BYTES = 1 << 20;

    private final Admin admin;

    /** The number of partitions of the updates topic, and the largest value that each topic accepts. */
    public record TopicCapacity(int partitions, int updateBytes, int trajectoryBytes, int stateBytes) {}

    public record ServiceTopics(
            TopicMetadata updates,
            TopicMetadata trajectories,
            TopicMetadata rejected,
            TopicMetadata state,
            TopicMetadata catalogue) {
        /** The topics' limits, with updates further limited to {@code recordBytes}. */
        public TopicCapacity capacity(int recordBytes) {
            int updateBytes = Math.min(recordBytes, updates.maxValueBytes());
            return new TopicCapacity(
                    updates.partitions(), updateBytes, trajectories.maxValueBytes(), state.maxValueBytes());
        }
    }

    private TopicSetup(Admin admin) {
        this.admin = admin;
    }

    /**
     * Creates the missing topics with {@code partitions}, or as many as the updates topic has. Throws an
     * {@link IOException} for the user if the broker does not answer or the topics do not fit together.
     */
    public static ServiceTopics ensure(
            BrokerConnection connection, TopicNames topics, int partitions, int recordBytes, TopicRetention retention)
            throws IOException, InterruptedException {
        connection.checkNotPlaintextToTlsPort();
        try (Admin admin = Admin.create(connection.clientProperties(Map.of(
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS,
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS)))) {
            return new TopicSetup(admin).ensureAll(topics, partitions, recordBytes, retention.toTopicConfig());
        } catch (ExecutionException | KafkaException e) {
            String reason = KafkaClientFactory.causeOf(e).getMessage();
            String problem = "cannot set up the topics at " + connection.bootstrap() + ": " + reason;
            throw connection.explain(e).orElseGet(() -> new IOException(problem, e));
        }
    }

    private ServiceTopics ensureAll(TopicNames topics, int partitions, int recordBytes, Map<String, String> retained)
            throws IOException, InterruptedException, ExecutionException {
        TopicMetadata updates = ensure(topics.updates(), partitions, recordBytes, retained);
        int count = updates.partitions();
        int rejectionBytes = Math.max(recordBytes, TopicRequirements.MIN_RECORD_BYTES);
        ServiceTopics all = new ServiceTopics(
                updates,
                ensure(topics.trajectories(), count, recordBytes, retained),
                ensure(topics.rejected(), count, rejectionBytes, retained),
                ensure(topics.state(), count, recordBytes + CHECKPOINT_BYTES, STATE_TOPIC_CONFIG),
                ensure(topics.catalogue(), count, CATALOGUE_ENTRY_BYTES, CATALOGUE_TOPIC_CONFIG));
        for (TopicMetadata topic : List.of(all.state, all.catalogue)) {
            if (topic.partitions() != count) {
                throw new IOException(topics.updates() + " has " + count + " partitions and " + topic.name() + " has "
                        + topic.partitions() + "; they must have as many, so use new topics with another "
                        + UserSetting.PREFIX);
            }
        }
        return all;
    }

    private TopicMetadata ensure(String name, int partitions, int valueBytes, Map<String, String> settings)
            throws IOException, InterruptedException, ExecutionException {
        if (!admin.listTopics().names().get().contains(name)) {
            int largest = valueBytes + RECORD_OVERHEAD;
            Map<String, String> all = new HashMap<>(settings);
            all.put("max.message.bytes", Integer.toString(largest));
            if (largest > SEGMENT_BYTES) {
                all.put("segment.bytes", Integer.toString(largest));
            }
            NewTopic topic = new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(all);
            try {
                admin.createTopics(List.of(topic)).all().get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) { // another instance was faster
                    throw e;
                }
            }
        }
        return describe(name);
    }

    /** Brokers learn of a new topic a moment after its creation has been confirmed. */
    private TopicMetadata describe(String name) throws IOException, InterruptedException, ExecutionException {
        Deadline deadline = Deadline.after(Duration.ofMillis(TIMEOUT_MILLIS));
        while (true) {
            try {
                var described = admin.describeTopics(List.of(name)).allTopicNames();
                List<TopicPartitionInfo> partitions = onlyValue(described).partitions();
                int replicas = partitions.get(0).replicas().size();
                return new TopicMetadata(name, partitions.size(), replicas, settingsOf(name));
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || deadline.hasPassed()) {
                    throw e;
                }
                Thread.sleep(20);
            }
        }
    }

    private Map<String, String> settingsOf(String name) throws IOException, InterruptedException, ExecutionException {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        try {
            return onlyValue(admin.describeConfigs(List.of(topic)).all()).entries().stream()
                    .filter(entry -> entry.value() != null)
                    .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthorizationException) {
                String problem = "Kafka denies this user the right to read the settings of " + name
                        + ", so its cleanup.policy and its limits"
                        + " cannot be checked; grant DescribeConfigs, as in the ACLs in docs/security.md";
                throw new IOException(problem, e);
            }
            throw e;
        }
    }

    private static <T> T onlyValue(Future<? extends Map<?, T>> answer) throws InterruptedException, ExecutionException {
        return answer.get().values().iterator().next();
    }
}
