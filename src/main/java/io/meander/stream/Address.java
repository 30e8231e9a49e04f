package io.meander.stream;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Where one of Meander's own records lies in its topic. The timestamp tells it from one in a topic that was made anew. */
record Address(int partition, long offset, long timestamp) {
    static Address of(RecordMetadata written) {
        return new Address(written.partition(), written.offset(), written.timestamp());
    }

    static Address of(ConsumerRecord<?, ?> record) {
        return new Address(record.partition(), record.offset(), record.timestamp());
    }
}
