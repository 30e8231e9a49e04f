package io.meander.web.resource;

import static java.util.stream.Collectors.joining;

import io.meander.stream.ServiceMetrics;
import io.meander.stream.runtime.HealthMonitor;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Exposes the {@link HealthMonitor} as liveness and readiness checks. SmallRye adds its own for the Kafka channel. */
@Singleton
final class HealthChecks {
    @Produces
    @Liveness
    HealthCheck liveness(HealthMonitor health) {
        return () -> response("Making progress", health.livenessFailure()).build();
    }

    @Produces
    @Readiness
    HealthCheck readiness(HealthMonitor health) {
        return () -> response("Taking updates", health.readinessFailure())
                .withData(
                        "partitions",
                        health.partitions().stream().map(String::valueOf).collect(joining(" ")))
                .build();
    }

    /** Readiness is also a metric, because no other one shows that the broker is unreachable. */
    void registerReadyGauge(@Observes StartupEvent event, HealthMonitor health, ServiceMetrics metrics) {
        Supplier<Number> ready = () -> health.readinessFailure().isEmpty() ? 1 : 0;
        metrics.gauge("ready", "1 if the instance is ready, else 0", ready);
    }

    private static HealthCheckResponseBuilder response(String name, Optional<String> failure) {
        HealthCheckResponseBuilder response = HealthCheckResponse.named(name).status(failure.isEmpty());
        failure.ifPresent(reason -> response.withData("reason", reason));
        return response;
    }
}
