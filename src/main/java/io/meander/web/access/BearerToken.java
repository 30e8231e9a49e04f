package io.meander.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.UserSetting;
import io.meander.web.ProblemException;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/** The token that requests must present. Only digests are compared, so timing reveals nothing, not even its length. */
public final class BearerToken {
    /** The subprotocol that the server selects. A browser closes a WebSocket if none that it offered is selected. */
    public static final String SUBPROTOCOL = "meander";

    /**
     * A browser can set no header on a WebSocket but its subprotocols, so it offers the token as one: this prefix, then
     * the token in base64url without padding.
     */
    private static final String TOKEN_SUBPROTOCOL_PREFIX = SUBPROTOCOL + ".bearer.";

    private static final String SUBPROTOCOL_HEADER = "Sec-WebSocket-Protocol";
    private static final String SCHEME = "Bearer ";

    private final byte[] digest;

    /** @param digest SHA-256, in hexadecimal */
    BearerToken(String digest) {
        this.digest = HexFormat.of().parseHex(digest);
    }

    /**
     * The token that a request presents. One that is offered as a subprotocol is removed from the headers, because
     * Netty logs subprotocols that it does not know.
     */
    static Optional<byte[]> extractFrom(MultiMap headers) {
        List<String> protocols = headers.getAll(SUBPROTOCOL_HEADER).stream()
                .flatMap(list -> Arrays.stream(list.split(",")))
                .map(String::strip)
                .toList();
        Optional<String> offer = protocols.stream()
                .filter(name -> name.startsWith(TOKEN_SUBPROTOCOL_PREFIX))
                .findFirst();
        if (offer.isPresent()) {
            headers.set(SUBPROTOCOL_HEADER, protocols.contains(SUBPROTOCOL) ? List.of(SUBPROTOCOL) : List.<String>of());
        }
        return Optional.ofNullable(headers.get(HttpHeaders.AUTHORIZATION))
                .filter(value -> value.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .map(value -> value.substring(SCHEME.length()).strip().getBytes(UTF_8))
                .or(() -> offer.map(name -> decode(name.substring(TOKEN_SUBPROTOCOL_PREFIX.length()))));
    }

    /** The value of {@code WWW-Authenticate}, as in RFC 6750. */
    static String challenge(boolean wasPresented) {
        return SCHEME + "realm=\"meander\"" + (wasPresented ? ", error=\"invalid_token\"" : "");
    }

    /** The problem to answer with, unless {@code presented} is the right token. */
    Optional<ProblemException> check(Optional<byte[]> presented) {
        if (presented.isPresent() && MessageDigest.isEqual(digest, DigestUtils.sha256(presented.get()))) {
            return Optional.empty();
        }
        return Optional.of(new ProblemException(
                Response.Status.UNAUTHORIZED,
                (presented.isPresent() ? "the token is wrong" : "this needs a token") + "; send the service's "
                        + UserSetting.API_TOKEN + " as \"Authorization: Bearer TOKEN\""));
    }

    private static byte[] decode(String text) {
        try {
            return Base64.getUrlDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
