package io.meander.web;

import io.meander.stream.Ownership;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Not ready until the instance has its partitions and their state. SmallRye adds whether the broker is connected. */
@Readiness
@Singleton
final class PartitionsCheck implements HealthCheck {
    private final Ownership ownership;

    PartitionsCheck(@Identifier("ownership") Ownership ownership) {
        this.ownership = ownership;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Partitions restored")
                .status(ownership.isSettled())
                .build();
    }
}
