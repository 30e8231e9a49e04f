package io.meander.cli.feed;

import java.io.IOException;

/** Frames to send, each as the bytes of an image file. */
public interface FrameSequence extends AutoCloseable {
    /** Receives encoded frames or other updates. It may block. */
    @FunctionalInterface
    interface UpdateSink {
        void accept(byte[] frame) throws IOException, InterruptedException;
    }

    /** Plays {@code frames} at a steady rate, or with an {@code fps} of 0 as fast as the sink takes them. */
    static FrameSequence paced(FrameSequence frames, double fps) {
        Pacer pacer = Pacer.ofFrames(fps);
        long[] count = {0};
        return sink -> frames.play(frame -> {
            pacer.await((double) count[0]++);
            sink.accept(frame);
        });
    }

    /** Passes every frame to {@code sink}, in order. */
    void play(UpdateSink sink) throws IOException, InterruptedException;

    /** Whether they can be played again, in a loop. */
    default boolean canRepeat() {
        return true;
    }

    @Override
    default void close() throws IOException {}
}
