/**
 * Consumes the updates topic through SmallRye's Kafka connector, and follows the consumer group's rebalances. Start
 * with {@link io.meander.stream.consumer.UpdateConsumer} and {@link io.meander.stream.consumer.RebalanceListener}.
 */
@NullMarked
package io.meander.stream.consumer;

import org.jspecify.annotations.NullMarked;
