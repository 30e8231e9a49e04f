/**
 * The service as a whole, as Quarkus and the web layer see it: {@link io.meander.stream.runtime.ServiceWiring} starts
 * it, {@code HealthMonitor} watches it, and {@code UpdateGateway} sends it updates.
 */
@NullMarked
package io.meander.stream.runtime;

import org.jspecify.annotations.NullMarked;
