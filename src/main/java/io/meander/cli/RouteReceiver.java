package io.meander.cli;

import io.meander.format.Message;
import io.meander.stream.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads the routes of one stream from Kafka, as a vehicle's own software would: those that come after it was made. */
final class RouteReceiver implements DemoPatrol.Routes, AutoCloseable {
    /** A route that takes longer will not come, since the report was rejected or someone has closed the stream. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Consumer<String, byte[]> consumer;
    private final String stream;

    RouteReceiver(String bootstrap, Topics topics, String stream) {
        this.stream = stream;
        consumer = new KafkaConsumer<>(
                Map.of(
                        ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
                        bootstrap,
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        "read_committed"),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        List<TopicPartition> partitions = consumer.partitionsFor(topics.trajectories()).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    @Override
    public Optional<PublishedRoute> from(double time) {
        for (long began = System.nanoTime(); System.nanoTime() - began < PATIENCE.toNanos(); ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                Optional<PublishedRoute> route = Optional.ofNullable(record.value())
                        .filter(message -> stream.equals(record.key()))
                        .map(Message::read)
                        .flatMap(PublishedRoute::of)
                        .filter(published -> published.start() >= time);
                if (route.isPresent()) {
                    return route;
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        consumer.close();
    }
}
