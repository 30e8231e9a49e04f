package io.meander.cli.console;

/** Numbers of things, as messages spell them. */
public final class Plurals {
    private Plurals() {}

    /** Such as "1 zone" or "2 zones". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
