package io.meander.web.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.stream.subscription.SharedMessage;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The messages that wait for one WebSocket client: only the newest trajectory and spec, and a few rejections. */
final class ConflatingQueue {
    /** Past this many, the oldest is dropped. */
    static final int MAX_REJECTIONS = 32;

    private static final byte[] ABSENT = "{\"type\":\"absent\"}".getBytes(UTF_8);
    private static final byte[] CLOSED = "{\"type\":\"closed\"}".getBytes(UTF_8);
    private static final byte[] REJECTED_PREFIX = "{\"type\":\"rejected\",".getBytes(UTF_8);

    private final Queue<byte[]> rejections = new ArrayDeque<>();
    private boolean isAbsent;
    private boolean isClosed;
    private byte @Nullable [] spec;
    private @Nullable SharedMessage trajectory;

    synchronized void putTrajectory(SharedMessage message) {
        trajectory = message;
    }

    synchronized void putSpec(byte[] update) {
        spec = update;
    }

    synchronized void putRejection(byte[] object) {
        if (rejections.size() == MAX_REJECTIONS) {
            rejections.remove();
        }
        rejections.add(object);
    }

    /** Also drops the closed stream's spec and trajectory. */
    synchronized void putClose(boolean wantsNotice) {
        isClosed = wantsNotice;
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
        return update.or(() -> Optional.ofNullable(rejections.poll()).map(ConflatingQueue::withTypeField));
    }

    synchronized Optional<SharedMessage> takeTrajectory() {
        Optional<SharedMessage> message = Optional.ofNullable(trajectory);
        trajectory = null;
        return message;
    }

    /** Inserts {@code "type": "rejected"} as the first member of the JSON object. */
    private static byte[] withTypeField(byte[] rejection) {
        ByteBuffer out = ByteBuffer.allocate(REJECTED_PREFIX.length + rejection.length - 1);
        return out.put(REJECTED_PREFIX).put(rejection, 1, rejection.length - 1).array();
    }
}
