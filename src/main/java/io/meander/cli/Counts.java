package io.meander.cli;

/** Numbers of things, as messages spell them. */
final class Counts {
    private Counts() {}

    /** Such as "1 zone" or "2 zones". */
    static String of(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
