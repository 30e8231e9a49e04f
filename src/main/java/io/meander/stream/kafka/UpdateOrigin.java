package io.meander.stream.kafka;

import java.nio.ByteBuffer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** Where and when a producer wrote an update. A header keeps this if the update is forwarded to another partition. */
public record UpdateOrigin(int partition, long offset, long timestamp) {
    private static final String HEADER = "meander.source";
    private static final int BYTES = Integer.BYTES + 2 * Long.BYTES;

    public static UpdateOrigin of(ConsumerRecord<?, ?> record) {
        Header header = record.headers().lastHeader(HEADER);
        if (header != null && header.value() != null && header.value().length == BYTES) {
            ByteBuffer in = ByteBuffer.wrap(header.value());
            UpdateOrigin first = new UpdateOrigin(in.getInt(), in.getLong(), in.getLong());
            if (first.partition >= 0 && first.offset >= 0) {
                return first;
            }
        }
        return new UpdateOrigin(record.partition(), record.offset(), record.timestamp());
    }

    /** The timestamp, in seconds since 1970. */
    public double seconds() {
        return timestamp / 1e3;
    }

    public Header toHeader() {
        ByteBuffer out = ByteBuffer.allocate(BYTES).putInt(partition).putLong(offset);
        return new RecordHeader(HEADER, out.putLong(timestamp).array());
    }
}
