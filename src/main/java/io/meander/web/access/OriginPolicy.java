package io.meander.web.access;

import io.meander.UserSetting;
import io.meander.text.Wording;
import io.meander.web.ProblemException;
import io.netty.util.NetUtil;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Protects the service from pages of other web sites. A browser lets any page post to any address or open a WebSocket
 * there (cross-site request forgery), but names the page's site in {@code Origin}. A site can also point its own name
 * at this machine (DNS rebinding), which shows in {@code Host}.
 *
 * @param isOnLoopback whether only this machine can connect
 * @param allowedHosts further names for this service, such as a proxy's, in lower case
 */
record OriginPolicy(boolean isOnLoopback, Set<String> allowedHosts) {
    /** Names that only a cluster's or a private network's DNS resolves, so that no public site can own one. */
    private static final Pattern INTERNAL_NAME = Pattern.compile("[^.]+|.+\\.(svc|cluster\\.local|internal)");

    /** The problem to answer with, unless {@code host} is null or one of the names of this service. */
    Optional<ProblemException> checkHost(@Nullable String host) {
        return host == null || isOwnName(hostNameOf(host))
                ? Optional.empty()
                : forbidden("this service is not known as " + Wording.quote(hostNameOf(host)) + "; use "
                        + (isOnLoopback ? "localhost" : "its address")
                        + ", or start it with that name in " + UserSetting.ALLOW_HOST);
    }

    /**
     * The problem to answer with, if a page from {@code origin} may not change anything here. Plain reads need no
     * check, because a browser hides their responses from a foreign page.
     */
    Optional<ProblemException> checkOrigin(@Nullable String host, @Nullable String origin) {
        return origin == null || authorityOf(origin).equalsIgnoreCase(host) || isAllowedPage(origin)
                ? Optional.empty()
                : forbidden("a page from " + Wording.quote(origin)
                        + " may not use this service; open its own page, or name that host in "
                        + UserSetting.ALLOW_HOST);
    }

    boolean isAllowedPage(@Nullable String address) {
        return address != null && allowedHosts.contains(hostNameOf(authorityOf(address)));
    }

    /** IP addresses and names under localhost are safe, because no site can rebind them. */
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

    private static Optional<ProblemException> forbidden(String detail) {
        return Optional.of(new ProblemException(Response.Status.FORBIDDEN, detail));
    }
}
