package io.meander.web.access;

import io.meander.UserSetting;
import io.meander.text.Wording;
import io.meander.web.problem.Problem;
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
 * @param allowedHosts further names for this service, such as a proxy's, in lower case
 */
record OriginPolicy(boolean isOnLoopback, Set<String> allowedHosts) {
    /** A name that a cluster's or a network's own DNS gives, and no site can have. */
    private static final Pattern INTERNAL_NAME = Pattern.compile("[^.]+|.+\\.(svc|cluster\\.local|internal)");

    /** Why a request for this {@code host} is refused. */
    Optional<Problem> checkHost(@Nullable String host) {
        return host == null || isOwnName(hostNameOf(host))
                ? Optional.empty()
                : forbidden("this service is not known as " + Wording.quote(hostNameOf(host)) + "; use "
                        + (isOnLoopback ? "localhost" : "its address")
                        + ", or start it with that name in " + UserSetting.ALLOW_HOST);
    }

    /** Why a page may not act here. It may ask what it likes, as a browser hides the answers from it. */
    Optional<Problem> checkOrigin(@Nullable String host, @Nullable String origin) {
        return origin == null || authorityOf(origin).equalsIgnoreCase(host) || isAllowedPage(origin)
                ? Optional.empty()
                : forbidden("a page from " + Wording.quote(origin)
                        + " may not use this service; open its own page, or name that host in "
                        + UserSetting.ALLOW_HOST);
    }

    boolean isAllowedPage(@Nullable String address) {
        return address != null && allowedHosts.contains(hostNameOf(authorityOf(address)));
    }

    /** No site controls an address, or a name under localhost. */
    private boolean isOwnName(String name) {
        return name.equals("localhost")
                || name.endsWith(".localhost")
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name)
                || allowedHosts.contains(name)
                || (!isOnLoopback && INTERNAL_NAME.matcher(name).matches());
    }

    private static String authorityOf(String address) {
        return address.replaceFirst("^https?://([^/]*).*", "$1");
    }

    private static String hostNameOf(String authority) {
        return authority.replaceFirst("\\.?(:\\d*)?$", "").toLowerCase(Locale.ROOT);
    }

    private static Optional<Problem> forbidden(String detail) {
        return Optional.of(new Problem(Response.Status.FORBIDDEN, detail));
    }
}
