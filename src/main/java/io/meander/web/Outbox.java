package io.meander.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.stream.Broadcast;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** What waits for one viewer. However slow that is, this holds one trajectory, one spec and a few rejections. */
final class Outbox {
    /** Of these the newest are kept. */
    static final int MOST_REJECTIONS = 32;

    private static final byte[] ABSENT = "{\"type\":\"absent\"}".getBytes(UTF_8);
    private static final byte[] CLOSED = "{\"type\":\"closed\"}".getBytes(UTF_8);
    private static final byte[] REJECTED = "{\"type\":\"rejected\",".getBytes(UTF_8);

    private final Queue<byte[]> rejections = new ArrayDeque<>();
    private boolean isAbsent;
    private boolean isClosed;
    private byte @Nullable [] spec;
    private @Nullable Broadcast trajectory;

    synchronized void putTrajectory(Broadcast message) {
        trajectory = message;
    }

    synchronized void putSpec(byte[] update) {
        spec = update;
    }

    synchronized void putRejection(byte[] object) {
        if (rejections.size() == MOST_REJECTIONS) {
            rejections.remove();
        }
        rejections.add(object);
    }

    /** What waits of the closed stream is dropped. */
    synchronized void putClose(boolean isNoticed) {
        isClosed = isNoticed;
        spec = null;
        trajectory = null;
    }

    synchronized void putAbsence() {
        isAbsent = true;
    }

    synchronized Optional<byte[]> takeNotice() {
        if (isAbsent) {
            isAbsent = false;
            return Optional.of(ABSENT);
        }
        if (isClosed) {
            isClosed = false;
            return Optional.of(CLOSED);
        }
        Optional<byte[]> update = Optional.ofNullable(spec);
        spec = null;
        return update.or(() -> Optional.ofNullable(rejections.poll()).map(Outbox::typed));
    }

    synchronized Optional<Broadcast> takeTrajectory() {
        Optional<Broadcast> message = Optional.ofNullable(trajectory);
        trajectory = null;
        return message;
    }

    /** The type takes the place of the opening brace. */
    private static byte[] typed(byte[] rejection) {
        return ByteBuffer.allocate(REJECTED.length + rejection.length - 1)
                .put(REJECTED)
                .put(rejection, 1, rejection.length - 1)
                .array();
    }
}
