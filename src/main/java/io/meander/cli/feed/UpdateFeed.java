package io.meander.cli.feed;

import java.io.IOException;

/** The updates that {@code send} and {@code demo} publish: frames, each as the bytes of an image file, or events. */
public interface UpdateFeed extends AutoCloseable {
    /** Receives the encoded updates. It may block. */
    @FunctionalInterface
    interface UpdateSink {
        void accept(byte[] update) throws IOException, InterruptedException;
    }

    /** Passes all updates to {@code sink}, events in batches of {@code maxBytes}. Returns, say, "3 frames". */
    String play(UpdateSink sink, int maxBytes) throws IOException, InterruptedException;

    /** Whether it can be played again, in a loop. Events cannot, since they would count twice. */
    default boolean canRepeat() {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
