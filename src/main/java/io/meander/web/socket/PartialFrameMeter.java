package io.meander.web.socket;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;

/** Sits before a WebSocket's decoder, which gathers a whole frame of many megabytes before it tells anyone. */
final class PartialFrameMeter extends ChannelDuplexHandler {
    /** Of a frame that is still decoded once the socket is closing. */
    private static final int MAX_BYTES_WHEN_CLOSING = 1 << 16;

    private Runnable listener = () -> {};
    private long pendingBytes;
    private boolean isClosing;

    /** {@code newListener} runs when the decoder has seen what was read. */
    void onRead(Runnable newListener) {
        listener = newListener;
    }

    /** The bytes that the decoder holds, less those that came in one read with the end of the last frame. */
    long pendingBytes() {
        return pendingBytes;
    }

    void reset() {
        pendingBytes = 0;
    }

    /** No one accounts for memory from here on. If the peer's answer lies behind a large frame, Vert.x hangs up without it. */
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
        listener.run();
    }

    /** Within a frame the decoder asks for more, even when reading has been turned off. */
    @Override
    public void read(ChannelHandlerContext context) {
        if (context.channel().config().isAutoRead()) {
            context.read();
        }
    }
}
