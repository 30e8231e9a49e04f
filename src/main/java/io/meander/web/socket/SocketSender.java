package io.meander.web.socket;

import io.meander.engine.MessageEncoding;
import io.meander.stream.subscription.SharedMessage;
import io.meander.stream.subscription.StreamSubscriber;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Future;
import java.util.Optional;

/** Sends a stream's messages to one WebSocket client, one at a time, from a {@link ConflatingQueue}. */
final class SocketSender implements StreamSubscriber {
    private final SubscriptionOptions options;
    private final SocketConnection connection;
    private final ConflatingQueue queue = new ConflatingQueue();
    private boolean isSending;
    private boolean awaitsAck;

    /**
     * The query parameters of the WebSocket. An empty {@code encoding} means the stream's own. If it {@code isPaced},
     * each trajectory waits until the one before has been acknowledged.
     */
    record SubscriptionOptions(
            Optional<MessageEncoding> encoding, boolean wantsAbsence, boolean wantsNotices, boolean isPaced) {}

    SocketSender(SubscriptionOptions options, SocketConnection connection) {
        this.options = options;
        this.connection = connection;
    }

    @Override
    public void onSpec(byte[] spec) {
        if (options.wantsNotices) {
            queue.putSpec(spec);
            connection.execute(this::sendNext);
        }
    }

    @Override
    public void onTrajectory(SharedMessage message) {
        queue.putTrajectory(message);
        connection.execute(this::sendNext);
    }

    @Override
    public void onRejection(byte[] rejection) {
        if (options.wantsNotices) {
            queue.putRejection(rejection);
            connection.execute(this::sendNext);
        }
    }

    @Override
    public void onClose() {
        queue.putClose(options.wantsNotices);
        connection.execute(this::sendNext);
    }

    @Override
    public void onAbsence() {
        if (options.wantsAbsence) {
            queue.putAbsence();
            connection.execute(this::sendNext);
        }
    }

    /** Lets the next trajectory go to a paced client. Must be called on the event loop. */
    void acknowledge() {
        awaitsAck = false;
        sendNext();
    }

    /** A failed write means that the socket is gone, so {@code isSending} stays set and nothing more is sent. */
    private void sendNext() {
        if (isSending) {
            return;
        }
        Optional<Future<Void>> write = queue.takeNotice().map(notice -> connection.send(notice, true));
        if (write.isEmpty() && !awaitsAck) {
            write = queue.takeTrajectory().map(this::send);
        }
        isSending = write.isPresent();
        write.ifPresent(sending -> sending.onSuccess(sent -> {
            isSending = false;
            connection.execute(this::sendNext);
        }));
    }

    private Future<Void> send(SharedMessage message) {
        awaitsAck = options.isPaced;
        MessageEncoding encoding = options.encoding.orElse(message.encoding());
        Future<byte[]> bytes = encoding == message.encoding()
                ? Future.succeededFuture(message.encodedAs(encoding))
                : connection
                        .executeBlocking(() -> message.encodedAs(encoding))
                        .onFailure(cause -> connection.close(
                                WebSocketCloseStatus.INTERNAL_SERVER_ERROR, "a trajectory cannot be converted"));
        return bytes.compose(ready -> connection.send(ready, encoding == MessageEncoding.JSON));
    }
}
