package io.meander.web.monitoring;

import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Keeps what clients make up out of the metrics. */
@Singleton
final class MetricFilters {
    /** Even without a token, each invented method would add a series that is never freed. */
    @Produces
    @Singleton
    MeterFilter knownMethodsOnly() {
        return MeterFilter.replaceTagValues(
                "method", invented -> "OTHER", "GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH");
    }
}
