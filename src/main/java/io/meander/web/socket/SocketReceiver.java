package io.meander.web.socket;

import io.meander.InputException;
import io.meander.format.json.Json;
import io.meander.format.json.JsonScanner;
import io.meander.stream.runtime.UpdateGateway;
import io.meander.web.ChunkBuffer;
import io.meander.web.ProblemException;
import io.meander.web.UploadLimiter;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.WebSocketFrame;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Sends one WebSocket client's messages to Kafka, one at a time and in order. While a message waits for the one before
 * it, or for memory, the socket is not read, which slows the client down. No message is skipped: if one cannot be
 * delivered, the socket is closed.
 */
final class SocketReceiver {
    /** A longer message is not parsed to see whether it is an acknowledgement. */
    private static final int MAX_ACK_BYTES = 256;

    /** This much of a message bypasses the {@link UploadLimiter}, so that pongs and acknowledgements never wait. */
    private static final int UNCOUNTED_BYTES = 1024;

    private final String stream;
    private final UpdateGateway gateway;
    private final UploadLimiter uploads;
    private final SocketConnection connection;
    private final SocketSender sender;

    /** The first is being sent to Kafka. Reading pauses at the second, so any others arrived in the same read. */
    private final Queue<ReceivedUpdate> waiting = new ArrayDeque<>();

    private final ChunkBuffer message = new ChunkBuffer();
    private @Nullable PartialUpdate partial;
    private boolean hasFailed;

    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    private record ReceivedUpdate(byte[] update, UploadLimiter.Upload upload) {}

    /** The upload of the message that is being read. An abort that comes after the message is complete is ignored. */
    private final class PartialUpdate implements UploadLimiter.FlowControl {
        final UploadLimiter.Upload upload = uploads.open(this);
        boolean mustWait;

        @Override
        public void resume() {
            connection.execute(() -> {
                mustWait = false;
                updateReading();
            });
        }

        @Override
        public void abort(ProblemException why) {
            connection.execute(() -> {
                if (equals(partial)) {
                    fail(why, WebSocketCloseStatus.TRY_AGAIN_LATER, "there is no memory for the update");
                }
            });
        }
    }

    SocketReceiver(
            String id, UpdateGateway gateway, UploadLimiter uploads, SocketConnection connection, SocketSender sender) {
        stream = id;
        this.gateway = gateway;
        this.uploads = uploads;
        this.connection = connection;
        this.sender = sender;
    }

    /** Called after each read of the socket, with the bytes of an incomplete frame that have arrived so far. */
    void onPartialFrame(long bytes) {
        long total = message.length() + bytes;
        if (total > UNCOUNTED_BYTES && !hasFailed) {
            partial = partial == null ? new PartialUpdate() : partial;
            partial.mustWait = !partial.upload.recordProgress(total);
            updateReading();
        } else if (partial != null) { // the bytes that were counted turned out to be pings
            discardPartial();
            updateReading();
        }
    }

    /** Called for each data frame, but not for pings, pongs and closes. */
    void onFrame(WebSocketFrame frame) {
        if (hasFailed) {
            return;
        }
        Buffer chunk = frame.binaryData();
        if (chunk.length() > gateway.maxBytes() - message.length()) {
            String reason = "an update may have " + gateway.maxBytes() + " bytes";
            fail(ProblemException.of(gateway.tooLarge()), WebSocketCloseStatus.MESSAGE_TOO_BIG, reason);
            return;
        }
        message.add(chunk);
        if (frame.isFinal()) {
            accept(message.drain());
            updateReading();
        }
    }

    /** Drops the incomplete message. Complete ones are still delivered. */
    void onClose() {
        hasFailed = true;
        message.clear();
        discardPartial();
    }

    private void accept(byte[] update) {
        boolean mayBeAck = update.length <= MAX_ACK_BYTES && Json.looksLikeObject(update);
        if (mayBeAck && "ack".equals(JsonScanner.typeOf(update))) {
            discardPartial();
            sender.acknowledge();
            return;
        }
        UploadLimiter.Upload upload = (partial == null ? new PartialUpdate() : partial).upload;
        partial = null;
        upload.complete(update.length);
        waiting.add(new ReceivedUpdate(update, upload));
        if (waiting.size() == 1) {
            sendNext();
        }
    }

    private void sendNext() {
        byte[] update = waiting.element().update;
        connection.executeBlocking(() -> gateway.send(stream, update)).onComplete(sent -> {
            waiting.remove().upload.close();
            if (sent.cause() instanceof InputException error) {
                report(ProblemException.of(error));
            } else if (sent.failed()) {
                waiting.forEach(lost -> lost.upload.close());
                waiting.clear();
                ProblemException problem = ProblemException.kafkaUnavailable(sent.cause());
                fail(problem, WebSocketCloseStatus.TRY_AGAIN_LATER, "Kafka does not answer");
                return;
            }
            updateReading();
            if (!waiting.isEmpty()) {
                sendNext();
            }
        });
    }

    private void updateReading() {
        if (!hasFailed) {
            connection.setReading(waiting.size() <= 1 && (partial == null || !partial.mustWait));
        }
    }

    private void discardPartial() {
        if (partial != null) {
            partial.upload.close();
            partial = null;
        }
    }

    private void fail(ProblemException problem, WebSocketCloseStatus status, String reason) {
        onClose();
        report(problem);
        connection.execute(() -> connection.close(status, reason)); // after the notice
    }

    private void report(ProblemException problem) {
        sender.onRejection(Json.write(out -> {
            out.field("stream", stream);
            out.field("code", Objects.requireNonNullElse(problem.code, "unavailable"));
            out.field("reason", problem.getMessage());
        }));
    }
}
