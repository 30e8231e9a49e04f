package io.meander.stream.runtime;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** Counts the consecutive samples in which the consumer has not advanced in a partition that had unread records. */
final class ConsumerStallDetector {
    private Map<TopicPartition, PositionSample> samples = Map.of();

    private record PositionSample(long position, long end, int stalled) {}

    /** Returns the largest count of any partition. Records that arrived since the previous sample do not count yet. */
    int sample(Map<TopicPartition, Long> positions, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, PositionSample> next = new HashMap<>();
        positions.forEach((partition, position) -> {
            PositionSample last = samples.get(partition);
            int stalled = last != null && position == last.position && position < last.end ? last.stalled + 1 : 0;
            next.put(partition, new PositionSample(position, ends.getOrDefault(partition, Long.MIN_VALUE), stalled));
        });
        samples = next;
        return next.values().stream().mapToInt(PositionSample::stalled).max().orElse(0);
    }
}
