package io.meander.web;

import io.meander.format.Words;
import io.netty.util.NetUtil;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pages of other sites away. A browser lets any page post to any address and open a WebSocket there, but says
 * whose page it is in {@code Origin}. A site can also point its own name at this machine, which shows in {@code Host}.
 *
 * @param isOnLoopback whether only this machine can connect
 * @param allowed further names for this service, such as a proxy's, in lower case
 */
record Origins(boolean isOnLoopback, Set<String> allowed) {
    /** A name that a cluster's or a network's own DNS gives, and no site can have. */
    private static final Pattern INTERNAL = Pattern.compile("[^.]+|.+\\.(svc|cluster\\.local|internal)");

    /** Why a request for this {@code host} is refused. */
    Optional<Problem> objectionToHost(@Nullable String host) {
        return host == null || isOwn(nameIn(host))
                ? Optional.empty()
                : forbidden("this service is not known as " + Words.quote(nameIn(host)) + "; use "
                        + (isOnLoopback ? "localhost" : "its address")
                        + ", or start it with that name in --allow-host");
    }

    /** Why a page may not act here. It may ask what it likes, as a browser hides the answers from it. */
    Optional<Problem> objectionToPage(@Nullable String host, @Nullable String origin) {
        return origin == null || authorityIn(origin).equalsIgnoreCase(host) || isAllowedPage(origin)
                ? Optional.empty()
                : forbidden("a page from " + Words.quote(origin)
                        + " may not use this service; open its own page, or name that host in --allow-host");
    }

    boolean isAllowedPage(@Nullable String address) {
        return address != null && allowed.contains(nameIn(authorityIn(address)));
    }

    /** No site controls an address, or a name under localhost. */
    private boolean isOwn(String name) {
        return name.equals("localhost")
                || name.endsWith(".localhost")
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name)
                || allowed.contains(name)
                || (!isOnLoopback && INTERNAL.matcher(name).matches());
    }

    private static String authorityIn(String address) {
        return address.replaceFirst("^https?://([^/]*).*", "$1");
    }

    private static String nameIn(String authority) {
        return authority.replaceFirst("\\.?(:\\d*)?$", "").toLowerCase(Locale.ROOT);
    }

    private static Optional<Problem> forbidden(String detail) {
        return Optional.of(new Problem(Response.Status.FORBIDDEN, detail));
    }
}
