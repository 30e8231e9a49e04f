package io.meander.web;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Holds every request to the rules of {@link Origins}, before any route sees it. */
@Singleton
final class Guard {
    /** Above that of Quarkus's own filters. */
    private static final int PRIORITY = 1000;

    private final Origins origins;

    Guard(
            @ConfigProperty(name = "quarkus.http.host") String listening,
            @ConfigProperty(name = "meander.allowed-hosts") Optional<Set<String>> allowed)
            throws UnknownHostException {
        origins = new Origins(InetAddress.getAllByName(listening)[0].isLoopbackAddress(), allowed.orElse(Set.of()));
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        boolean isReading =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        boolean acts = !isReading || request.headers().contains(HttpHeaders.UPGRADE);
        HostAndPort host = request.authority();
        origins.objection(host == null ? null : host.toString(), request.getHeader(HttpHeaders.ORIGIN), acts)
                .ifPresentOrElse(
                        problem -> {
                            problem.sendTo(context.response());
                            request.resume();
                        },
                        context::next);
    }
}
