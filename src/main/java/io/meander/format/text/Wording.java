package io.meander.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Names and users' text, as messages spell them. */
public final class Wording {
    private static final int MAX_QUOTE_LENGTH = 60;

    /** Shorter names are one slip away from too many other words. */
    private static final int MIN_TYPO_NAME_LENGTH = 4;

    private Wording() {}

    /** A constant as JSON and flags spell it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The one of {@code constants} that is spelt {@code word}. */
    public static <E extends Enum<E>> Optional<E> parseConstant(String word, E[] constants) {
        return Arrays.stream(constants)
                .filter(constant -> nameOf(constant).equals(word))
                .findFirst();
    }

    /** A user's text in quotes, cut short, and with everything but printable ASCII escaped. */
    public static String quote(String text) {
        return '"' + StringEscapeUtils.escapeJava(shorten(text)) + '"';
    }

    /** Text as one line that cannot steer a terminal or forge a log entry. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
    }

    /** The known name that takes the fewest edits to reach. */
    public static String nearest(String unknown, Collection<String> known) {
        String wanted = shorten(unknown).toLowerCase(Locale.ROOT);
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .min(Comparator.comparing(name -> edits.apply(wanted, name.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    /** Whether {@code word} is likely meant as {@code name}: in another case, with one slip of the hand, or spelt out. */
    public static boolean isTypoOf(String word, String name) {
        String plain = word.strip().toLowerCase(Locale.ROOT);
        if (name.length() < MIN_TYPO_NAME_LENGTH) {
            return plain.equals(name);
        }
        int edits = new LevenshteinDistance(2).apply(plain, name);
        boolean isShuffled = edits == 2
                && Arrays.equals(
                        plain.chars().sorted().toArray(), name.chars().sorted().toArray());
        return plain.startsWith(name) || edits == 1 || isShuffled;
    }

    public static String shorten(String text) {
        return text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text;
    }
}
