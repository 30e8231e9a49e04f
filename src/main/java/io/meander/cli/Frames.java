package io.meander.cli;

import java.io.IOException;

/** Frames to send, each as the bytes of an image file. */
interface Frames extends AutoCloseable {
    /** Takes frames or other updates, and may make the source wait. */
    @FunctionalInterface
    interface Sink {
        void accept(byte[] frame) throws IOException, InterruptedException;
    }

    /** {@code frames} at a steady rate, or with an {@code fps} of 0 as fast as they are taken. */
    static Frames paced(Frames frames, double fps) {
        Timetable timetable = Timetable.ofFrames(fps);
        long[] count = {0};
        return sink -> frames.play(frame -> {
            timetable.await((double) count[0]++);
            sink.accept(frame);
        });
    }

    /** Hands every frame to {@code sink}, in order. */
    void play(Sink sink) throws IOException, InterruptedException;

    /** Whether playing them once more would show a loop. */
    default boolean canRepeat() {
        return true;
    }

    @Override
    default void close() throws IOException {}
}
