package io.meander.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** One stream in a partition without Kafka. Updates that are sent in one call wait together. */
final class Bench extends Ledger {
    /** The timestamp of the record at offset 0, in seconds: 2025-01-07T00:00:00Z. Each later one is a second on. */
    static final long EPOCH = 1_736_208_000;

    static final Settings SETTINGS =
            new Fixed("meander", 1, 100_000, 20_000, 2000, 3, 20_000, 200_000, 200_000, 1 << 20);

    private final Queue<Runnable> turns = new ArrayDeque<>();
    private Partition partition;
    private long offset;

    record Fixed(
            String prefix,
            int partitions,
            long maxPixels,
            int maxPoints,
            int maxEvents,
            int maxSources,
            int maxCells,
            int maxUpdateBytes,
            int maxTrajectoryBytes,
            int maxStateBytes)
            implements Settings {}

    Bench() {
        restart();
    }

    /** Single quotes stand for double ones. */
    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    /** Forgets all but {@link #stored}, as a new owner of the partition does. */
    Bench restart() {
        partition = new Partition(
                0,
                0,
                new Progress(null),
                SETTINGS,
                turns::add,
                outcome -> outcome.effects().forEach(this::take));
        if (stored != null) {
            partition.restore("s", stored);
        }
        return this;
    }

    /** Each update is JSON in a string, or bytes. */
    Bench send(Object... updates) {
        for (Object update : updates) {
            byte[] value = update instanceof String text ? json(text) : (byte[]) update;
            partition.enqueue(
                    "s",
                    new Arrival(new ConsumerRecord<>(
                            "updates",
                            0,
                            offset,
                            1000 * (EPOCH + offset++),
                            TimestampType.CREATE_TIME,
                            1,
                            value.length,
                            "s",
                            value,
                            new RecordHeaders(),
                            Optional.empty())));
        }
        while (!turns.isEmpty()) {
            turns.remove().run();
        }
        return this;
    }
}
