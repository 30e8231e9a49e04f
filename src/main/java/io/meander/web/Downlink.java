package io.meander.web;

import io.meander.format.Encoding;
import io.meander.stream.Broadcast;
import io.meander.stream.Viewer;
import io.vertx.core.Future;
import java.util.Optional;

/** Sends a stream to one viewer, one message at a time. Meanwhile the newest wait in an {@link Outbox}. */
final class Downlink implements Viewer {
    private final Wishes wishes;
    private final Wire wire;
    private final Outbox outbox = new Outbox();
    private boolean isSending;
    private boolean awaitsAck;

    /**
     * @param encoding empty for that of the stream
     * @param isPaced whether each trajectory waits until the one before has been acknowledged
     */
    record Wishes(Optional<Encoding> encoding, boolean wantsAbsence, boolean wantsNotices, boolean isPaced) {}

    Downlink(Wishes wishes, Wire wire) {
        this.wishes = wishes;
        this.wire = wire;
    }

    @Override
    public void onSpec(byte[] spec) {
        if (wishes.wantsNotices) {
            outbox.putSpec(spec);
            wire.execute(this::sendNext);
        }
    }

    @Override
    public void onTrajectory(Broadcast message) {
        outbox.putTrajectory(message);
        wire.execute(this::sendNext);
    }

    @Override
    public void onRejection(byte[] rejection) {
        if (wishes.wantsNotices) {
            outbox.putRejection(rejection);
            wire.execute(this::sendNext);
        }
    }

    @Override
    public void onClose() {
        outbox.putClose(wishes.wantsNotices);
        wire.execute(this::sendNext);
    }

    @Override
    public void onAbsence() {
        if (wishes.wantsAbsence) {
            outbox.putAbsence();
            wire.execute(this::sendNext);
        }
    }

    /** On the event loop. */
    void acknowledge() {
        awaitsAck = false;
        sendNext();
    }

    /** After a write that fails the socket is gone, and nothing more is sent. */
    private void sendNext() {
        if (!isSending) {
            outbox.takeNotice()
                    .map(notice -> wire.send(notice, true))
                    .or(() -> awaitsAck
                            ? Optional.empty()
                            : outbox.takeTrajectory().map(this::send))
                    .ifPresent(sending -> {
                        isSending = true;
                        sending.onSuccess(sent -> {
                            isSending = false;
                            wire.execute(this::sendNext);
                        });
                    });
        }
    }

    private Future<Void> send(Broadcast message) {
        awaitsAck = wishes.isPaced;
        Encoding encoding = wishes.encoding.orElse(message.encoding());
        Future<byte[]> bytes = encoding == message.encoding()
                ? Future.succeededFuture(message.in(encoding))
                : wire.offload(() -> message.in(encoding))
                        .onFailure(cause -> wire.close(Wire.INTERNAL_ERROR, "a trajectory cannot be converted"));
        return bytes.compose(ready -> wire.send(ready, encoding == Encoding.JSON));
    }
}
