package io.meander.stream.kafka;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.format.image.ImageFormat;
import io.meander.stream.TopicNames;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;

/** Publishes the updates of one stream, each confirmed by the broker before the next. */
public final class UpdateSender implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 30_000;

    private final Producer<String, byte[]> producer;
    private final BrokerConnection connection;
    private final String topic;
    private final String stream;
    private final int maxBytes;

    public UpdateSender(BrokerConnection connection, TopicNames topics, String stream, int maxBytes) {
        this.connection = connection;
        this.topic = topics.updates();
        this.stream = stream;
        this.maxBytes = maxBytes;
        int requestBytes = maxBytes + TopicSetup.RECORD_OVERHEAD;
        producer = connection.newProducer(Map.of(
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG, requestBytes,
                ProducerConfig.BUFFER_MEMORY_CONFIG, 2L * requestBytes,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT_MILLIS,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS));
    }

    /** Throws an {@link InputException} if the update is too large for the topic. */
    public void send(byte[] update) throws IOException, InterruptedException {
        if (update.length > maxBytes) {
            boolean isFrame = ImageFormat.detect(update).isPresent();
            String size = (isFrame ? "the frame" : "the update") + " has " + update.length + " bytes";
            String remedy = isFrame ? "scale it down or compress it" : "send fewer events, or simpler GeoJSON";
            throw new InputException(Code.TOO_LARGE, size + ", and " + topic + " takes " + maxBytes + "; " + remedy);
        }
        try {
            producer.send(new ProducerRecord<>(topic, stream, update)).get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthenticationException || e.getCause() instanceof AuthorizationException) {
                throw connection.explain(e).orElseThrow();
            }
            throw new IOException(
                    "Kafka did not take the update; check that the broker is running (" + e.getCause() + ")", e);
        }
    }

    @Override
    public void close() {
        producer.close();
    }
}
