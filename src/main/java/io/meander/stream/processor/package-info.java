/**
 * Turns the records of a partition into the records to write, one stream at a time. Start with
 * {@link io.meander.stream.processor.AssignedPartition}, which feeds a {@code StreamTask} for each stream.
 */
@NullMarked
package io.meander.stream.processor;

import org.jspecify.annotations.NullMarked;
