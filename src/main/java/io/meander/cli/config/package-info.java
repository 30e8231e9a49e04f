/**
 * Connects the commands' flags with Quarkus's configuration. {@link io.meander.cli.config.SettingSources} supplies the
 * value of each flag that is not given, and {@link io.meander.cli.config.LaunchConfig} hands the results to Quarkus.
 */
@NullMarked
package io.meander.cli.config;

import org.jspecify.annotations.NullMarked;
