package io.meander.web.access;

import io.meander.stream.ServiceConfig;
import io.meander.web.ProblemException;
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

/** Checks every request against the {@link OriginPolicy} and the {@link BearerToken}, before any route sees it. */
@Singleton
public final class AccessFilter {
    /** Higher than that of Quarkus's own filters, so that this one runs first. */
    private static final int PRIORITY = 1000;

    /**
     * The paths that reveal nothing about streams and need no token. Only their plain spelling matches, so an encoded
     * or dotted path needs the token, however a router would normalize it.
     */
    private static final Pattern PUBLIC_PATHS =
            Pattern.compile("/(index\\.html|(studio|schemas|q)(/\\w[\\w.-]*){1,4}/?)?");

    private final OriginPolicy originPolicy;
    private final Optional<BearerToken> token;

    AccessFilter(@ConfigProperty(name = "quarkus.http.host") String listenHost, ServiceConfig config)
            throws UnknownHostException {
        boolean isOnLoopback = InetAddress.getAllByName(listenHost)[0].isLoopbackAddress();
        originPolicy = new OriginPolicy(isOnLoopback, config.allowedHosts().orElse(Set.of()));
        token = config.tokenDigest().map(BearerToken::new);
    }

    void install(@Observes Filters filters) {
        filters.register(this::filter, PRIORITY);
    }

    public static boolean isPublic(String path) {
        return PUBLIC_PATHS.matcher(path).matches();
    }

    private void filter(RoutingContext context) {
        HttpServerRequest request = context.request();
        boolean isPublic = isPublic(String.valueOf(request.path()));
        Optional<byte[]> presented = BearerToken.extractFrom(request.headers());
        Optional<ProblemException> problem = checkHostAndOrigin(request, isPublic);
        if (problem.isEmpty() && !isPublic) {
            problem = token.flatMap(needed -> needed.check(presented));
            problem.ifPresent(unused ->
                    context.response().putHeader("WWW-Authenticate", BearerToken.challenge(presented.isPresent())));
        }
        if (problem.isPresent()) {
            problem.get().sendTo(context.response());
            request.resume();
        } else {
            boolean mayEmbed = originPolicy.isAllowedPage(request.getHeader(HttpHeaders.REFERER));
            context.response().putHeader("Cross-Origin-Resource-Policy", mayEmbed ? "cross-origin" : "same-origin");
            context.next();
        }
    }

    /**
     * Beyond loopback the service may be reached by names that it does not know. A page that rebinds its own name to
     * the service has no token, so any host name is accepted if a token is required or the path is public.
     */
    private Optional<ProblemException> checkHostAndOrigin(HttpServerRequest request, boolean isPublic) {
        HostAndPort authority = request.authority();
        String host = authority == null ? null : authority.toString();
        boolean isReading = Set.of(HttpMethod.GET, HttpMethod.HEAD).contains(request.method());
        boolean hasSideEffects = !isReading || request.headers().contains(HttpHeaders.UPGRADE);
        boolean needsKnownName = originPolicy.isOnLoopback() || (token.isEmpty() && !isPublic);
        String origin = hasSideEffects ? request.getHeader(HttpHeaders.ORIGIN) : null;
        return originPolicy.checkHost(needsKnownName ? host : null).or(() -> originPolicy.checkOrigin(host, origin));
    }
}
