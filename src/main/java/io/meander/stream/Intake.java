package io.meander.stream;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Takes each record of the updates topic to its partition. It never waits and reads no value, so it keeps up with the
 * consumer, and the channel as a whole needs no back-pressure: each partition pauses itself.
 */
@Singleton
public final class Intake {
    static final String CHANNEL = "updates";

    private final Ownership ownership;
    private final Threads threads;

    Intake(@Identifier("ownership") Ownership ownership, Threads threads) {
        this.ownership = ownership;
        this.threads = threads;
    }

    @Incoming(CHANNEL)
    @NonBlocking
    public void accept(ConsumerRecord<String, byte[]> record, IncomingKafkaRecordMetadata<String, byte[]> metadata) {
        try {
            Partition partition = ownership.find(record.partition());
            if (partition != null && metadata.getConsumerGroupGenerationId() >= partition.generation) {
                partition.accept(record);
            }
        } catch (RuntimeException | Error e) {
            threads.fail(e);
            throw e;
        }
    }
}
