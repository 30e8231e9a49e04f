/** Commits results, states and consumer offsets in Kafka transactions. Start with {@code ResultPublisher}. */
@NullMarked
package io.meander.stream.publisher;

import org.jspecify.annotations.NullMarked;
