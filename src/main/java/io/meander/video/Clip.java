package io.meander.video;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/** At least one frame, read once and in order. Another thread may close it while a read is blocked. */
public interface Clip extends AutoCloseable {
    /** Blocks until the next frame is complete, but never waits for a later one. Empty at the end. */
    Optional<VideoFrame> next() throws IOException, InterruptedException;

    /** The nominal frame rate. The frames' own times may deviate from it. */
    FrameRate rate();

    /** The duration in seconds, if it is known in advance. */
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

    /** Whether frames arrive in real time, as from a camera, so that a late one should be dropped. */
    default boolean isLive() {
        return false;
    }

    /** Throws if damage has been found so far. {@link #next} would report it only at the end. */
    default void checkIntact() throws IOException {}

    @Override
    default void close() throws IOException {}
}
