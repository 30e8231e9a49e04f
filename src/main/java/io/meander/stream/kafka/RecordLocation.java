package io.meander.stream.kafka;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Where one of Meander's own records lies in its topic. The timestamp tells it from one in a topic that was made anew. */
public record RecordLocation(int partition, long offset, long timestamp) {
    public static RecordLocation of(RecordMetadata written) {
        return new RecordLocation(written.partition(), written.offset(), written.timestamp());
    }

    public static RecordLocation of(ConsumerRecord<?, ?> record) {
        return new RecordLocation(record.partition(), record.offset(), record.timestamp());
    }
}
