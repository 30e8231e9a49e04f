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
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Holds every request to the rules of {@link Origins} and to the {@link Token}, before any route sees it. */
@Singleton
final class Guard {
    /** Above that of Quarkus's own filters. */
    private static final int PRIORITY = 1000;

    /** What tells nothing of streams, in its plain spelling. All else is guarded, however a router reads it. */
    private static final Pattern PUBLIC = Pattern.compile("/(index\\.html|(studio|schemas|q)(/\\w[\\w.-]*){1,4}/?)?");

    private final Origins origins;
    private final Optional<Token> token;

    Guard(
            @ConfigProperty(name = "quarkus.http.host") String listening,
            @ConfigProperty(name = "meander.allowed-hosts") Optional<Set<String>> allowed,
            @ConfigProperty(name = "meander.token-digest") Optional<String> digest)
            throws UnknownHostException {
        boolean isOnLoopback = InetAddress.getAllByName(listening)[0].isLoopbackAddress();
        origins = new Origins(isOnLoopback, allowed.orElse(Set.of()));
        token = digest.map(Token::new);
    }

    void install(@Observes Filters filters) {
        filters.register(this::check, PRIORITY);
    }

    static boolean isPublic(String path) {
        return PUBLIC.matcher(path).matches();
    }

    private void check(RoutingContext context) {
        HttpServerRequest request = context.request();
        boolean isPublic = isPublic(String.valueOf(request.path()));
        Optional<byte[]> shown = Token.takeFrom(request.headers());
        Optional<Problem> problem = foreign(request, isPublic);
        if (problem.isEmpty() && !isPublic) {
            problem = token.flatMap(needed -> needed.objection(shown));
            problem.ifPresent(
                    refusal -> context.response().putHeader("WWW-Authenticate", Token.challenge(shown.isPresent())));
        }
        if (problem.isPresent()) {
            problem.get().sendTo(context.response());
            request.resume();
        } else {
            boolean mayEmbed = origins.isAllowedPage(request.getHeader(HttpHeaders.REFERER));
            context.response().putHeader("Cross-Origin-Resource-Policy", mayEmbed ? "cross-origin" : "same-origin");
            context.next();
        }
    }

    /** On a network the service has names that it does not know. A page under a false one has no token, so then any will do. */
    private Optional<Problem> foreign(HttpServerRequest request, boolean isPublic) {
        HostAndPort authority = request.authority();
        String host = authority == null ? null : authority.toString();
        boolean isReading =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        boolean acts = !isReading || request.headers().contains(HttpHeaders.UPGRADE);
        boolean needsKnownName = origins.isOnLoopback() || (token.isEmpty() && !isPublic);
        return origins.objectionToHost(needsKnownName ? host : null)
                .or(() -> origins.objectionToPage(host, acts ? request.getHeader(HttpHeaders.ORIGIN) : null));
    }
}
