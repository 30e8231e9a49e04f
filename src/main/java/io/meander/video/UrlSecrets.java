package io.meander.video;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the passwords in URLs out of messages. */
public final class UrlSecrets {
    private static final String MASK = "***";

    /** Users leave an @ or a slash in a password unescaped, so everything up to the last @ is masked. */
    private static final Pattern LOGIN = Pattern.compile("(?<=://)(?<secret>\\S*)(?=@)");

    private static final Pattern SPACED_LOGIN = Pattern.compile("(?<=://)(?<secret>[^\\s/:@]*:[^/@]*)(?=@)");

    private static final Pattern PARAMETER = Pattern.compile(
            "(?i)(?<=(pass|pwd|pw|password|passwd|passphrase|key|token|secret|sig|signature|auth|streamid)=)"
                    + "(?<secret>[^&\\s'\"]+)");

    private static final List<Pattern> PATTERNS = List.of(LOGIN, SPACED_LOGIN, PARAMETER);

    /** Shorter pieces of a password would also match ordinary words. */
    private static final int MIN_SECRET_LENGTH = 4;

    private UrlSecrets() {}

    /** {@code text}, with the logins and keys of its URLs masked. */
    public static String redact(String text) {
        String hidden = text;
        for (Pattern pattern : PATTERNS) {
            hidden = hidden.contains("://") ? pattern.matcher(hidden).replaceAll(MASK) : hidden;
        }
        return hidden;
    }

    /** Also masks the secrets of {@code url} outside a URL, as when ffmpeg mistakes one for a host. */
    public static String redact(String text, String url) {
        String hidden = redact(text);
        for (Pattern pattern : PATTERNS) {
            for (Matcher found = pattern.matcher(url); found.find(); ) {
                for (String piece : found.group("secret").split("[:@/?#]", -1)) {
                    hidden = piece.length() < MIN_SECRET_LENGTH ? hidden : hidden.replace(piece, MASK);
                }
            }
        }
        return hidden;
    }
}
