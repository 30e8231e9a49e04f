package io.meander.stream.kafka;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** The position of a record that Meander wrote. The timestamp distinguishes it from a record in a recreated topic. */
public record RecordLocation(int partition, long offset, long timestamp) {
    public static RecordLocation of(RecordMetadata written) {
        return new RecordLocation(written.partition(), written.offset(), written.timestamp());
    }

    public static RecordLocation of(ConsumerRecord<?, ?> record) {
        return new RecordLocation(record.partition(), record.offset(), record.timestamp());
    }
}
