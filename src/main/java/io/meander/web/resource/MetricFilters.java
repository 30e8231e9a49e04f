package io.meander.web.resource;

import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Keeps values that clients choose out of the labels of metrics. */
@Singleton
final class MetricFilters {
    /** Otherwise any client, even one without the token, could add a series for each HTTP method that it invents. */
    @Produces
    @Singleton
    MeterFilter knownMethodsOnly() {
        return MeterFilter.replaceTagValues(
                "method", invented -> "OTHER", "GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH");
    }
}
