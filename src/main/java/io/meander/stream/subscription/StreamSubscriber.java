package io.meander.stream.subscription;

/** Someone who watches a stream. Its methods are called one at a time, by threads that serve everyone: none may block. */
public interface StreamSubscriber {
    /** The spec as an update in JSON, when watching begins and whenever it changes. */
    void onSpec(byte[] spec);

    /** The latest message when watching begins, and each new one. */
    void onTrajectory(SharedMessage message);

    /** A record of the rejected topic. */
    void onRejection(byte[] rejection);

    void onClose();

    /** In place of the first spec, if the stream turns out not to exist. */
    default void onAbsence() {}
}
