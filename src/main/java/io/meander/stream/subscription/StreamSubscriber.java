package io.meander.stream.subscription;

/** Receives a stream's events, one at a time, on threads that serve all streams. So no method may block. */
public interface StreamSubscriber {
    /** The spec as a JSON update, on subscribing and whenever it changes. */
    void onSpec(byte[] spec);

    /** The latest result on subscribing, and each new one. */
    void onTrajectory(SharedMessage message);

    /** A record of the rejected topic. */
    void onRejection(byte[] rejection);

    void onClose();

    /** Called instead of the first {@link #onSpec}, if the stream turns out not to exist. */
    default void onAbsence() {}
}
