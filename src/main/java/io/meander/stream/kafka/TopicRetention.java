package io.meander.stream.kafka;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.config.TopicConfig;

/**
 * The retention of a new topic of updates or results. The limit that is reached first deletes the oldest records.
 *
 * @param hours the age limit, or -1 for none
 * @param bytes the size limit of each partition, or -1 for none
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
