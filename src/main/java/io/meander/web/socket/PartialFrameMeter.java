package io.meander.web.socket;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import java.util.function.LongConsumer;

/** Counts the bytes of an incomplete WebSocket frame ahead of Netty's decoder, which buffers megabytes unreported. */
final class PartialFrameMeter extends ChannelDuplexHandler {
    /** Once the socket is closing, input is discarded when this much of one frame is buffered. */
    private static final int MAX_BYTES_WHEN_CLOSING = 1 << 16;

    private LongConsumer listener = bytes -> {};
    private long pendingBytes;
    private boolean isClosing;

    /** After each read, reports the bytes that the decoder holds, except any that came with the last frame's end. */
    void onRead(LongConsumer newListener) {
        listener = newListener;
    }

    void reset() {
        pendingBytes = 0;
    }

    /**
     * From here on no limiter counts the input, so large frames are discarded. If the peer's close frame follows one,
     * Vert.x ends the connection without it.
     */
    void expectClose() {
        isClosing = true;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof ByteBuf bytes) {
            if (isClosing && pendingBytes > MAX_BYTES_WHEN_CLOSING) {
                bytes.release();
                return;
            }
            pendingBytes += bytes.readableBytes();
        }
        context.fireChannelRead(message);
        listener.accept(pendingBytes);
    }

    /** Blocks the reads that the decoder requests in the middle of a frame, even when reading has been paused. */
    @Override
    public void read(ChannelHandlerContext context) {
        if (context.channel().config().isAutoRead()) {
            context.read();
        }
    }
}
