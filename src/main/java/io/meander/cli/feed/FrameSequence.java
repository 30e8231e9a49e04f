package io.meander.cli.feed;

import java.io.IOException;

/** Frames to send, each as the bytes of an image file. */
public interface FrameSequence extends AutoCloseable {
    /** Takes frames or other updates, and may make the source wait. */
    @FunctionalInterface
    interface UpdateSink {
        void accept(byte[] frame) throws IOException, InterruptedException;
    }

    /** {@code frames} at a steady rate, or with an {@code fps} of 0 as fast as they are taken. */
    static FrameSequence paced(FrameSequence frames, double fps) {
        Pacer pacer = Pacer.ofFrames(fps);
        long[] count = {0};
        return sink -> frames.play(frame -> {
            pacer.await((double) count[0]++);
            sink.accept(frame);
        });
    }

    /** Hands every frame to {@code sink}, in order. */
    void play(UpdateSink sink) throws IOException, InterruptedException;

    /** Whether playing them once more would show a loop. */
    default boolean canRepeat() {
        return true;
    }

    @Override
    default void close() throws IOException {}
}
