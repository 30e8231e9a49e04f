/**
 * Commits results, states and consumer offsets in Kafka transactions. Start with
 * {@link io.meander.stream.publisher.ResultPublisher}.
 */
@NullMarked
package io.meander.stream.publisher;

import org.jspecify.annotations.NullMarked;
