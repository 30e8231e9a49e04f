package io.meander.stream;

import io.meander.InputException;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Takes each record of the updates topic to where it belongs. It solves nothing, and waits only for room. */
@Singleton
public final class Intake {
    private static final String CHANNEL = "updates";

    private final Settings settings;
    private final Ownership ownership;
    private final Pipeline pipeline;

    Intake(Settings settings, @Identifier("ownership") Ownership ownership, Pipeline pipeline) {
        this.settings = settings;
        this.ownership = ownership;
        this.pipeline = pipeline;
    }

    @Incoming(CHANNEL)
    @Blocking
    public void accept(ConsumerRecord<String, byte[]> record, IncomingKafkaRecordMetadata<String, byte[]> metadata) {
        try {
            pipeline.start();
            Partition partition = ownership.find(record.partition());
            if (partition != null
                    && metadata.getConsumerGroupGenerationId() >= partition.generation
                    && partition.progress.admit(record.offset())) {
                Arrival arrival = new Arrival(record);
                pipeline.inbox.enter(arrival);
                route(partition, arrival);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            pipeline.fail(e);
            throw e;
        }
    }

    private void route(Partition partition, Arrival arrival) {
        Effect effect;
        try {
            String stream = StreamIds.check(arrival.key);
            int home = StreamIds.partitionOf(stream, settings.partitions());
            if (home == partition.number || arrival.bytes() > settings.maxUpdateBytes()) {
                partition.enqueue(stream, arrival);
                return;
            }
            effect = new Effect.Forward(arrival, home);
        } catch (InputException e) {
            effect = new Effect.Reject(Rejection.of(arrival, e));
        }
        pipeline.publisher.submit(new Outcome(partition, List.of(arrival), List.of(effect), false));
    }
}
