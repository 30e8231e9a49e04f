package io.meander.video;

/** Work that is done if a signal, such as Ctrl-C, ends the program before this is closed. */
public final class ExitHook implements AutoCloseable {
    private final Thread thread;

    public ExitHook(Runnable work) {
        thread = new Thread(work, "meander-exit");
        Runtime.getRuntime().addShutdownHook(thread);
    }

    /** Whether the program has begun to end. What fails from then on is no news. */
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
