package io.meander.cli;

/** A command that cannot be carried out as given. The message names the cause and the cure. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new UsageException(problem);
        }
    }
}
