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
import org.jspecify.annotations.Nullable;

/**
 * Puts one client's messages on Kafka, each after the one before. While one waits for its turn, or for memory, the socket is
 * not read, which holds the client back. None is passed over: if one cannot be delivered, the socket is closed.
 */
final class Uplink implements Wire.Listener {
    /** Longer messages are not searched for the type of an acknowledgement. */
    private static final int LONGEST_ACK = 256;

    /** What a socket may have of a message outside {@link Transit}, so that pongs and acknowledgements never wait. */
    private static final int FREE_BYTES = 1024;

    private final String stream;
    private final Gateway gateway;
    private final Transit transit;
    private final Wire wire;
    private final Downlink downlink;

    /** The first is on its way. Those after the second came in the same read of the socket. */
    private final Queue<Whole> waiting = new ArrayDeque<>();

    private final Pieces message = new Pieces();
    private @Nullable Coming coming;
    private boolean hasFailed;

    @SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
    private record Whole(byte[] update, Transit.Parcel parcel) {}

    /** The account of the message that is being read. What it is told counts only for as long as that is so. */
    private final class Coming implements Transit.Receiver {
        final Transit.Parcel parcel = transit.open(this);
        boolean mustWait;

        @Override
        public void resume() {
            wire.execute(() -> {
                mustWait = false;
                regulate();
            });
        }

        @Override
        public void drop(Problem why) {
            wire.execute(() -> {
                if (equals(coming)) {
                    fail(why, Wire.TRY_AGAIN, "there is no memory for the update");
                }
            });
        }
    }

    Uplink(String stream, Gateway gateway, Transit transit, Wire wire, Downlink downlink) {
        this.stream = stream;
        this.gateway = gateway;
        this.transit = transit;
        this.wire = wire;
        this.downlink = downlink;
    }

    @Override
    public void onPartOfFrame(long bytes) {
        long total = message.length() + bytes;
        if (total > FREE_BYTES && !hasFailed) {
            coming = coming == null ? new Coming() : coming;
            coming.mustWait = !coming.parcel.mayGrowFrom(total);
            regulate();
        } else if (coming != null) { // it was a run of pings
            forget();
            regulate();
        }
    }

    @Override
    public void onFrame(WebSocketFrame frame) {
        if (hasFailed) {
            return;
        }
        Buffer piece = frame.binaryData();
        if (piece.length() > gateway.maxBytes() - message.length()) {
            fail(Problem.of(gateway.tooLarge()), Wire.TOO_BIG, "an update may have " + gateway.maxBytes() + " bytes");
            return;
        }
        message.add(piece);
        if (frame.isFinal()) {
            accept(message.take());
            regulate();
        }
    }

    /** Whole messages are still delivered. */
    @Override
    public void onClose() {
        hasFailed = true;
        message.clear();
        forget();
    }

    private void accept(byte[] update) {
        if (update.length <= LONGEST_ACK && Json.looksLikeObject(update) && "ack".equals(JsonScan.typeOf(update))) {
            forget();
            downlink.acknowledge();
            return;
        }
        Transit.Parcel parcel = (coming == null ? new Coming() : coming).parcel;
        coming = null;
        parcel.seal(update.length);
        waiting.add(new Whole(update, parcel));
        if (waiting.size() == 1) {
            sendNext();
        }
    }

    private void sendNext() {
        byte[] update = waiting.element().update;
        wire.offload(() -> gateway.send(stream, update)).onComplete(sent -> {
            waiting.remove().parcel.close();
            if (sent.cause() instanceof InputException refusal) {
                report(Problem.of(refusal));
            } else if (sent.failed()) {
                waiting.forEach(lost -> lost.parcel.close());
                waiting.clear();
                Problem problem = Problem.of(new KafkaException(sent.cause().getMessage()));
                fail(problem, Wire.TRY_AGAIN, "Kafka does not answer");
                return;
            }
            regulate();
            if (!waiting.isEmpty()) {
                sendNext();
            }
        });
    }

    private void regulate() {
        if (!hasFailed) {
            wire.setReading(waiting.size() <= 1 && (coming == null || !coming.mustWait));
        }
    }

    private void forget() {
        if (coming != null) {
            coming.parcel.close();
            coming = null;
        }
    }

    private void fail(Problem problem, int status, String reason) {
        onClose();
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
