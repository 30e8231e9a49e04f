package io.meander.stream.store;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads back from Kafka what tasks have dropped from memory. Fetches can throw Kafka's exceptions. */
public interface StateStore {
    /** The last committed state of a stream of this instance, if it is open. */
    Optional<byte[]> fetchState(String stream);

    /** A record of the updates topic. Empty if retention has deleted it. */
    Optional<ConsumerRecord<String, byte[]>> fetchUpdate(int partition, long offset);

    /** The number of open streams on this instance. */
    int streamCount();
}
