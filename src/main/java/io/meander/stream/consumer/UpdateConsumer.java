package io.meander.stream.consumer;

import io.meander.stream.ServiceThreads;
import io.meander.stream.processor.AssignedPartition;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Hands each record of the updates topic to its {@link AssignedPartition}. It never blocks and parses no value, so the
 * {@link PollThrottle} holds the consumer back only briefly. An overloaded partition pauses itself.
 */
@Singleton
public record UpdateConsumer(RebalanceListener assignment, PollThrottle throttle, ServiceThreads threads) {
    static final String CHANNEL = "updates";

    @Incoming(CHANNEL)
    @NonBlocking
    public void accept(ConsumerRecord<String, byte[]> record, IncomingKafkaRecordMetadata<String, byte[]> metadata) {
        try {
            AssignedPartition partition = assignment.find(record.partition());
            if (partition != null && metadata.getConsumerGroupGenerationId() >= partition.generation) {
                partition.accept(record);
            }
        } catch (RuntimeException | Error e) {
            threads.fail(e);
            throw e;
        } finally {
            throttle.release(record);
        }
    }
}
