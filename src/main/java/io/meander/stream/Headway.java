package io.meander.stream;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** For how many looks the consumer has stayed where it is in a partition that had more for it. */
final class Headway {
    private Map<TopicPartition, Look> looks = Map.of();

    private record Look(long position, long end, int stays) {}

    /** Returns the longest such stay. Only what a partition had at the look before counts, as the rest may be new. */
    int look(Map<TopicPartition, Long> positions, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Look> next = new HashMap<>();
        positions.forEach((partition, position) -> {
            Look last = looks.get(partition);
            int stays = last != null && position == last.position && position < last.end ? last.stays + 1 : 0;
            next.put(partition, new Look(position, ends.getOrDefault(partition, Long.MIN_VALUE), stays));
        });
        looks = next;
        return next.values().stream().mapToInt(Look::stays).max().orElse(0);
    }
}
