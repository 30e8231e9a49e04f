package io.meander.web.socket;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.http.WebSocketFrameType;
import io.vertx.core.http.impl.ws.WebSocketFrameImpl;
import io.vertx.core.net.impl.ConnectionBase;
import java.util.concurrent.Callable;

/** An open WebSocket, closed if the peer stops answering pings. Only {@link #execute} is safe off its event loop. */
final class SocketConnection {

    /** Often enough for proxies, which commonly drop a connection after a minute without traffic. */
    private static final long PING_MILLIS = 20_000;

    /** With fewer, a client that is merely busy would be disconnected. */
    private static final int MAX_UNANSWERED_PINGS = 3;

    private final ServerWebSocket socket;
    private final Channel channel;
    private final Context loop;
    private final PartialFrameMeter meter = new PartialFrameMeter();
    private int unansweredPings;

    SocketConnection(ServerWebSocket socket, HttpConnection http, Context loop) {
        this.socket = socket;
        this.loop = loop;
        channel = ((ConnectionBase) http).channel();
    }

    void open(SocketReceiver receiver, Runnable whenClosed) {
        long timer = loop.owner().setPeriodic(PING_MILLIS, id -> ping());
        meter.onRead(receiver::onPartialFrame);
        channel.pipeline().addFirst(meter);
        // One merged buffer would stay as large as the last frame for as long as a part of the next is in it.
        channel.pipeline().get(ByteToMessageDecoder.class).setCumulator(ByteToMessageDecoder.COMPOSITE_CUMULATOR);
        socket.frameHandler(frame -> {
            unansweredPings = 0;
            meter.reset();
            if (frame.isText() || frame.isBinary() || frame.isContinuation()) {
                receiver.onFrame(frame);
            }
        });
        socket.exceptionHandler(cause -> {}); // a broken frame or connection, which is closed next
        socket.closeHandler(closed -> {
            loop.owner().cancelTimer(timer);
            receiver.onClose();
            whenClosed.run();
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the close handler has the outcome
    private void ping() {
        if (channel.config().isAutoRead() && unansweredPings++ >= MAX_UNANSWERED_PINGS) {
            channel.pipeline().firstContext().close(); // Vert.x's close would queue behind what the peer does not read
        } else if (unansweredPings <= 1 && !socket.isClosed()) {
            socket.writePing(Buffer.buffer());
        }
    }

    /** Completes when the operating system has accepted the whole message. Text must be UTF-8. */
    Future<Void> send(byte[] message, boolean isText) {
        WebSocketFrameType type = isText ? WebSocketFrameType.TEXT : WebSocketFrameType.BINARY;
        return socket.writeFrame(new WebSocketFrameImpl(type, Unpooled.wrappedBuffer(message), true));
    }

    /** Pauses or resumes reading. Vert.x's own {@code pause} would go on to buffer sixteen frames of any size. */
    void setReading(boolean isReading) {
        channel.config().setAutoRead(isReading);
    }

    /** @param reason at most 123 bytes */
    void close(WebSocketCloseStatus status, String reason) {
        meter.expectClose();
        setReading(true);
        socket.close((short) status.code(), reason);
    }

    /** Runs {@code task} on the event loop. */
    void execute(Runnable task) {
        loop.runOnContext(now -> task.run());
    }

    /** Runs {@code work} on a thread that may block, and completes on the event loop. */
    <T> Future<T> executeBlocking(Callable<T> work) {
        return loop.executeBlocking(work, false);
    }
}
