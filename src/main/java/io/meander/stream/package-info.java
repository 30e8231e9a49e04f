/**
 * The stream processor: updates in from Kafka, results out, exactly once. This package holds what its sub-packages
 * share, above all {@link io.meander.stream.ServiceConfig}.
 *
 * <p>An update passes through {@code consumer}, then {@code processor}, which runs its fit in {@code executor}, and
 * then {@code publisher}, which commits result, state and offsets in one transaction. {@code store} and
 * {@code subscription} serve what has been committed, {@code kafka} creates clients and topics, and {@code runtime}
 * starts and monitors the rest. The topics and messages are public; these classes are internal.
 */
@NullMarked
package io.meander.stream;

import org.jspecify.annotations.NullMarked;
