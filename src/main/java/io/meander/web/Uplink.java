package io.meander.web;

import io.meander.InputException;
import io.meander.format.Json;
import io.meander.format.JsonScan;
import io.meander.stream.Gateway;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.WebSocketFrame;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.kafka.common.KafkaException;

/**
 * Puts one client's messages on Kafka, each after the one before. While one waits for its turn the socket is not read,
 * which holds the client back. None is passed over: if one cannot be delivered, the socket is closed.
 */
final class Uplink {
    /** Longer messages are not searched for the type of an acknowledgement. */
    private static final int LONGEST_ACK = 256;

    private final String stream;
    private final Gateway gateway;
    private final Wire wire;
    private final Downlink downlink;

    /** The first is on its way. Those after the second came in the same read of the socket. */
    private final Queue<byte[]> waiting = new ArrayDeque<>();

    private Buffer message = Buffer.buffer();
    private boolean hasFailed;

    Uplink(String stream, Gateway gateway, Wire wire, Downlink downlink) {
        this.stream = stream;
        this.gateway = gateway;
        this.wire = wire;
        this.downlink = downlink;
    }

    void take(WebSocketFrame frame) {
        if (hasFailed) {
            return;
        }
        Buffer piece = frame.binaryData();
        if (piece.length() > gateway.maxBytes() - message.length()) {
            fail(Problem.of(gateway.tooLarge()), Wire.TOO_BIG, "an update may have " + gateway.maxBytes() + " bytes");
            return;
        }
        message.appendBuffer(piece);
        if (frame.isFinal()) {
            accept(message.getBytes());
            message = Buffer.buffer();
        }
    }

    private void accept(byte[] update) {
        if (update.length <= LONGEST_ACK && Json.looksLikeObject(update) && "ack".equals(JsonScan.typeOf(update))) {
            downlink.acknowledge();
            return;
        }
        waiting.add(update);
        if (waiting.size() == 1) {
            sendNext();
        } else {
            wire.setReading(false);
        }
    }

    private void sendNext() {
        byte[] update = waiting.element();
        wire.offload(() -> gateway.send(stream, update)).onComplete(sent -> {
            if (sent.cause() instanceof InputException refusal) {
                report(Problem.of(refusal));
            } else if (sent.failed()) {
                waiting.clear();
                Problem problem = Problem.of(new KafkaException(sent.cause().getMessage()));
                fail(problem, Wire.TRY_AGAIN, "Kafka does not answer");
                return;
            }
            waiting.remove();
            wire.setReading(waiting.size() <= 1);
            if (!waiting.isEmpty()) {
                sendNext();
            }
        });
    }

    private void fail(Problem problem, int status, String reason) {
        hasFailed = true;
        message = Buffer.buffer();
        report(problem);
        wire.execute(() -> wire.close(status, reason)); // after the notice
    }

    private void report(Problem problem) {
        downlink.onRejection(Json.write(out -> {
            out.writeStringField("stream", stream);
            out.writeStringField("code", problem.code() == null ? "unavailable" : problem.code());
            out.writeStringField("reason", problem.detail());
        }));
    }
}
