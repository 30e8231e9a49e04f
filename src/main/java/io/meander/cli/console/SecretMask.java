package io.meander.cli.console;

import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** Replaces the secrets that this process was given by {@code ***}. All errors and log records pass through it. */
public final class SecretMask {
    /** A shorter secret would also match inside ordinary words, which would reveal it. */
    private static final int MIN_LENGTH = 4;

    /** Longest first, as one may contain another. */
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
