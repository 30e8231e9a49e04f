/**
 * The settings of the commands that use Kafka: the broker, the topics, and where their values come from. Start with
 * {@link io.meander.cli.config.SettingSources}, which fills the flags that are not given from Quarkus's configuration.
 */
@NullMarked
package io.meander.cli.config;

import org.jspecify.annotations.NullMarked;
