/**
 * The options of the commands that use Kafka, and the validation of client properties. Start with
 * {@link io.meander.cli.kafka.ConnectionOptions}.
 */
@NullMarked
package io.meander.cli.kafka;

import org.jspecify.annotations.NullMarked;
