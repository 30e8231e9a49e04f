package io.meander.stream.store;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What Kafka keeps for the lanes, so that they need not. Fetches throw a {@link org.apache.kafka.common.KafkaException}. */
public interface StateStore {
    /** The last committed state of a stream of this instance, if it is open. */
    Optional<byte[]> fetchState(String stream);

    /** Empty if the topic's retention has deleted it. */
    Optional<ConsumerRecord<String, byte[]>> fetchUpdate(int partition, long offset);

    /** The open streams of this instance. */
    int streamCount();
}
