package io.meander.web;

import io.meander.format.Words;
import io.netty.util.NetUtil;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pages of other sites away. A browser lets any page post to any address and open a WebSocket there, but says
 * whose page it is in {@code Origin}. A site can also point its own name at this machine, which shows in {@code Host}.
 *
 * @param isOnLoopback whether only this machine can connect, so that the names that lead here are known
 * @param allowed further names for this service, such as a proxy's, in lower case
 */
record Origins(boolean isOnLoopback, Set<String> allowed) {
    /** Why a request is refused. Only one that {@code acts} has its origin checked, as a browser hides the others' answers. */
    Optional<Problem> objection(@Nullable String host, @Nullable String origin, boolean acts) {
        if (isOnLoopback && host != null && !isOwn(nameIn(host))) {
            return forbidden("this service is not known as " + Words.quote(nameIn(host))
                    + "; use localhost, or start it with that name in --allow-host");
        }
        if (acts && origin != null) {
            String authority = origin.replaceFirst("^https?://", "");
            if (!authority.equalsIgnoreCase(host) && !allowed.contains(nameIn(authority))) {
                return forbidden("a page from " + Words.quote(origin)
                        + " may not use this service; open its own page, or name that host in --allow-host");
            }
        }
        return Optional.empty();
    }

    /** No site controls an address, or a name under localhost. */
    private boolean isOwn(String name) {
        return name.equals("localhost")
                || name.endsWith(".localhost")
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name)
                || allowed.contains(name);
    }

    private static String nameIn(String authority) {
        return authority.replaceFirst("\\.?(:\\d*)?$", "").toLowerCase(Locale.ROOT);
    }

    private static Optional<Problem> forbidden(String detail) {
        return Optional.of(new Problem(Response.Status.FORBIDDEN, detail));
    }
}
