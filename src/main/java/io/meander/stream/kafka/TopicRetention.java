package io.meander.stream.kafka;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The limits on age, and on the size of each partition, of a new topic of updates or results; -1 means none. The limit
 * that is reached first deletes the oldest records.
 */
public record TopicRetention(int hours, long bytes) {
    public static final int DEFAULT_HOURS = 168;
    public static final TopicRetention DEFAULT = new TopicRetention(DEFAULT_HOURS, 8L << 30);

    Map<String, String> toTopicConfig() {
        return Map.of(
                TopicConfig.RETENTION_MS_CONFIG, Long.toString(hours < 0 ? -1 : TimeUnit.HOURS.toMillis(hours)),
                TopicConfig.RETENTION_BYTES_CONFIG, Long.toString(bytes));
    }
}
