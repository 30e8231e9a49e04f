/**
 * Starts the service for {@code serve} and {@code demo}, and holds their options. Start with
 * {@link io.meander.cli.server.ServiceLauncher}.
 */
@NullMarked
package io.meander.cli.server;

import org.jspecify.annotations.NullMarked;
