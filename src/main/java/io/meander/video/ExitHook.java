package io.meander.video;

/** A shutdown hook: it runs if a signal, such as Ctrl-C, ends the program before the hook is closed. */
public final class ExitHook implements AutoCloseable {
    private final Thread thread;

    public ExitHook(Runnable work) {
        thread = new Thread(work, "meander-exit");
        Runtime.getRuntime().addShutdownHook(thread);
    }

    /** Whether the JVM is shutting down. Failures from then on are side effects, and need no report. */
    public static boolean isExiting() {
        return !remove(new Thread(() -> {}));
    }

    @Override
    public void close() {
        remove(thread);
    }

    private static boolean remove(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }
}
