/**
 * Reads committed streams, from memory or from Kafka, and defines their stored records. The <em>catalogue</em> is a
 * compacted topic that lists every stream and the locations of its latest records. Start with
 * {@link io.meander.stream.store.StreamDirectory}.
 */
@NullMarked
package io.meander.stream.store;

import org.jspecify.annotations.NullMarked;
