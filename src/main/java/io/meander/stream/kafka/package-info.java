/**
 * Connects to Kafka: clients, topics and the built-in broker, for the service and for {@code send} and {@code receive}.
 * Start with {@link io.meander.stream.kafka.BrokerConnection} and {@link io.meander.stream.kafka.TopicSetup}.
 */
@NullMarked
package io.meander.stream.kafka;

import org.jspecify.annotations.NullMarked;
