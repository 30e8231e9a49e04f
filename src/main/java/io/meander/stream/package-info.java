/**
 * Updates in from Kafka, trajectories out, exactly once. {@link io.meander.stream.consumer.UpdateConsumer} hands each record to its
 * stream's lane, workers apply a lane's updates in order, and the publisher commits results, state and offsets in one
 * transaction. {@link io.meander.stream.store.StreamDirectory} and {@link io.meander.stream.subscription.SubscriptionService} show any instance's streams,
 * and {@link io.meander.stream.runtime.UpdateGateway} sends updates to them. Internal: the topics and messages are public, these
 * classes are not.
 */
@NullMarked
package io.meander.stream;

import org.jspecify.annotations.NullMarked;
