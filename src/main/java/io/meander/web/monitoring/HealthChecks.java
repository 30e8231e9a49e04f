package io.meander.web.monitoring;

import static java.util.stream.Collectors.joining;

import io.meander.stream.runtime.HealthMonitor;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The {@link HealthMonitor} as health checks. SmallRye adds whether the channel has failed. */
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

    /** No other metric shows that the broker is away. */
    void registerReadyGauge(@Observes StartupEvent event, HealthMonitor health, MeterRegistry registry) {
        Gauge.builder("meander.ready", () -> health.readinessFailure().isEmpty() ? 1 : 0)
                .description("1 if the instance is ready, else 0")
                .register(registry);
    }

    private static HealthCheckResponseBuilder response(String name, Optional<String> whyNot) {
        HealthCheckResponseBuilder answer = HealthCheckResponse.named(name).status(whyNot.isEmpty());
        whyNot.ifPresent(reason -> answer.withData("reason", reason));
        return answer;
    }
}
