package io.meander.stream.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;

/** A topic as its broker describes it. {@code values} are the settings that the broker reports, by Kafka's names. */
public record TopicMetadata(String name, int partitions, int replicas, Map<String, String> values) {
    /** Kafka's default, for a broker that reports no limit. */
    private static final long DEFAULT_MAX_MESSAGE_BYTES = 1_048_588;

    boolean has(String setting) {
        return values.containsKey(setting);
    }

    OptionalLong number(String setting) {
        String value = values.getOrDefault(setting, "").strip();
        return value.matches("-?[0-9]{1,18}") ? OptionalLong.of(Long.parseLong(value)) : OptionalLong.empty();
    }

    boolean isEnabled(String setting) {
        return Boolean.parseBoolean(values.get(setting));
    }

    boolean hasCleanupPolicy(String policy) {
        return Arrays.stream(values.getOrDefault(CLEANUP_POLICY_CONFIG, "").split(",", -1))
                .anyMatch(listed -> listed.strip().equalsIgnoreCase(policy));
    }

    /** The setting that limits a record. A broker also refuses one that is larger than a segment. */
    String sizeSetting() {
        long segmentBytes = number(SEGMENT_BYTES_CONFIG).orElse(Long.MAX_VALUE);
        return segmentBytes < limit(MAX_MESSAGE_BYTES_CONFIG) ? SEGMENT_BYTES_CONFIG : MAX_MESSAGE_BYTES_CONFIG;
    }

    int maxValueBytes() {
        return (int) Math.min(Integer.MAX_VALUE, limit(sizeSetting())) - TopicSetup.RECORD_OVERHEAD;
    }

    private long limit(String setting) {
        return number(setting).orElse(DEFAULT_MAX_MESSAGE_BYTES);
    }

    /** As in "meander.state has cleanup.policy=delete". */
    String describe(String setting) {
        return name + " has " + setting + "=" + values.get(setting);
    }
}
