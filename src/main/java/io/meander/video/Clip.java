package io.meander.video;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/** Frames that are read once, in order. There is at least one. Another thread may close it while one waits for a frame. */
public interface Clip extends AutoCloseable {
    /** Waits for the next frame, and for nothing after it. Empty at the end. */
    Optional<VideoFrame> next() throws IOException, InterruptedException;

    /** The usual one. The frames' own times may differ. */
    FrameRate rate();

    /** In seconds, if it is known in advance. */
    default OptionalDouble duration() {
        return OptionalDouble.empty();
    }

    /** The time until which the last frame is held, as in a GIF that pauses before it loops. Otherwise 0. */
    default double holdUntil() {
        return 0;
    }

    default AudioSource audio() {
        return AudioSource.NONE;
    }

    /** Whether frames come as they happen, so that one that waits grows stale. */
    default boolean isLive() {
        return false;
    }

    /** Throws now what {@link #next} would throw only at the end, if damage has been met so far. */
    default void checkIntact() throws IOException {}

    @Override
    default void close() throws IOException {}
}
