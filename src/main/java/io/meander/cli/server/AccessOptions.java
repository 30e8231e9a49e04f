package io.meander.cli.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.cli.config.Configurable;
import io.meander.cli.config.SettingSources;
import io.meander.cli.console.SecretMask;
import io.meander.cli.console.UsageException;
import java.io.PrintWriter;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import picocli.CommandLine.Option;

/** The options that control who can reach and use the service. The token has no flag, as other users could read it. */
@Configurable
final class AccessOptions {
    private static final String TOKEN = "MEANDER_API_TOKEN";
    private static final String ANONYMOUS = "MEANDER_ALLOW_ANONYMOUS";

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            order = 0,
            description = "Where HTTP listens; 0.0.0.0 is everywhere (default: ${DEFAULT-VALUE}). Beyond loopback it"
                    + " needs a token in " + TOKEN + ".")
    private String host = Ports.LOOPBACK;

    @Option(
            names = "--allow-anonymous",
            order = 5,
            description = "Listens beyond loopback without a token, so that whoever reaches the port may do anything.")
    private boolean allowsAnonymous;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            order = 4,
            split = ",",
            description = "A name beside localhost under which the service is reached, or whose pages may use it.")
    private List<String> allowedHosts = new ArrayList<>();

    /** Validated options. {@code tokenDigest} is hexadecimal SHA-256, or empty: the service never gets the token. */
    record HttpAccess(InetAddress address, String allowedHosts, String tokenDigest) {
        /** The URL of the page, as seen from this machine. */
        String pageUrl(int port) {
            String literal = address.getHostAddress().replaceFirst("^(0:){7}", "::");
            String host = address instanceof Inet6Address ? "[" + literal + "]" : literal;
            return "http://" + (address.isAnyLocalAddress() ? Ports.LOOPBACK : host) + ":" + port + "/";
        }
    }

    HttpAccess resolve(SettingSources sources, PrintWriter progress) {
        for (String name : allowedHosts) {
            UsageException.require(
                    name.matches("[\\w.-]*"),
                    "--allow-host is " + name + "; it must be a name without scheme or port, such as maps.example.org");
        }
        InetAddress address = address();
        Optional<String> given = sources.find(SettingSources.API_TOKEN);
        String token = token(given.orElse(""));
        boolean isAnonymous = isAnonymous(sources);
        if (token.isEmpty()) {
            String lack = TOKEN + (given.isPresent() ? " is blank" : " is not set");
            UsageException.require(
                    address.isLoopbackAddress() || isAnonymous,
                    "--host " + host + " lets other machines in, and " + lack + "; put a long random text in it, or"
                            + " pass --allow-anonymous");
            if (given.isPresent()) {
                progress.println(lack + ", so no token is asked for");
            }
        }
        String tokenDigest = token.isEmpty() ? "" : DigestUtils.sha256Hex(token);
        return new HttpAccess(address, String.join(",", allowedHosts).toLowerCase(Locale.ROOT), tokenDigest);
    }

    private InetAddress address() {
        try {
            return InetAddress.getAllByName(host.isBlank() ? Ports.LOOPBACK : host.strip())[0];
        } catch (UnknownHostException e) {
            throw new UsageException(
                    "--host is " + host + "; it must be an address of this machine without a port, or 0.0.0.0");
        }
    }

    /** The token, without the byte order mark or white space that an editor or {@code echo} adds. */
    private static String token(String given) {
        String token = given.replaceFirst("^\uFEFF", "").strip();
        SecretMask.add(token);
        SecretMask.add(Base64.getUrlEncoder().withoutPadding().encodeToString(token.getBytes(US_ASCII)));
        boolean fits = token.matches("[ -~]{0,1024}");
        UsageException.require(fits, TOKEN + " does not fit in a header; use one line of up to 1024 ASCII characters");
        return token;
    }

    private boolean isAnonymous(SettingSources sources) {
        String value = sources.find("meander.allow-anonymous").orElse("").strip();
        UsageException.require(
                value.matches("(?i)true|false|"), ANONYMOUS + " is " + value + "; it must be true or false");
        return allowsAnonymous || value.equalsIgnoreCase("true");
    }
}
