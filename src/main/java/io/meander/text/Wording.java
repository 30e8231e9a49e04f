package io.meander.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Formats names and users' text for error messages, and suggests corrections of misspelt names. */
public final class Wording {
    private static final int MAX_QUOTE_LENGTH = 60;

    /** Shorter names are one edit away from too many other words. */
    private static final int MIN_TYPO_NAME_LENGTH = 4;

    private Wording() {}

    /** The name of an enum constant as users write it, in lower case. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The inverse of {@link #nameOf}. */
    public static <E extends Enum<E>> Optional<E> parseConstant(String word, E[] constants) {
        return Arrays.stream(constants)
                .filter(constant -> nameOf(constant).equals(word))
                .findFirst();
    }

    /** Such as "1 zone" or "2 zones". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Quotes a user's text, shortened, and with everything but printable ASCII escaped. */
    public static String quote(String text) {
        return '"' + StringEscapeUtils.escapeJava(shorten(text)) + '"';
    }

    /** Replaces control characters and line breaks, so that the text cannot control a terminal or forge a log entry. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
    }

    /** Returns the known name with the smallest edit distance. */
    public static String nearest(String unknown, Collection<String> known) {
        String wanted = shorten(unknown).toLowerCase(Locale.ROOT);
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        return known.stream()
                .min(Comparator.comparing(name -> edits.apply(wanted, name.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    /** Whether {@code word} differs from {@code name} only by case, one edit, two swapped letters or a suffix. */
    public static boolean isTypoOf(String word, String name) {
        String plain = word.strip().toLowerCase(Locale.ROOT);
        if (name.length() < MIN_TYPO_NAME_LENGTH) {
            return plain.equals(name);
        }
        int edits = new LevenshteinDistance(2).apply(plain, name);
        boolean isSwapped = edits == 2
                && Arrays.equals(
                        plain.chars().sorted().toArray(), name.chars().sorted().toArray());
        return plain.startsWith(name) || edits == 1 || isSwapped;
    }

    public static String shorten(String text) {
        return text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text;
    }
}
