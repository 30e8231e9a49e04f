package io.meander.cli.console;

import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** The secrets that this process has been given. Errors and the log pass through here, whoever has worded them. */
public final class SecretMask {
    /** Shorter ones would be found in innocent words, which would give them away. */
    private static final int MIN_LENGTH = 4;

    /** The longest first, as one may hold another. */
    private static final Set<String> SECRETS = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    private SecretMask() {}

    public static void add(String secret) {
        if (secret.length() >= MIN_LENGTH) {
            SECRETS.add(secret);
        }
    }

    public static String apply(String text) {
        String masked = text;
        for (String secret : SECRETS) {
            masked = masked.replace(secret, "***");
        }
        return masked;
    }
}
