package io.meander.cli.console;

/** Formats a count with its noun, in the singular or the plural. */
public final class Plurals {
    private Plurals() {}

    /** Such as "1 zone" or "2 zones". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
