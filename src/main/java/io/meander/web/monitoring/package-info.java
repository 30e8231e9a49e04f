/** The health checks, and the filters on HTTP metrics. Start at {@link io.meander.web.monitoring.HealthChecks}. */
@NullMarked
package io.meander.web.monitoring;

import org.jspecify.annotations.NullMarked;
