package io.meander.cli;

/** Numbers of things, as messages spell them. */
final class Plurals {
    private Plurals() {}

    /** Such as "1 zone" or "2 zones". */
    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
