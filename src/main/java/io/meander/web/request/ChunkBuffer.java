package io.meander.web.request;

import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.List;

/** A message that comes bit by bit. One buffer that doubled as it grew would take up to three times the memory. */
public final class ChunkBuffer {
    /** Smaller pieces are put together, as each has an overhead. */
    private static final int MIN_CHUNK_BYTES = 4096;

    private final List<Buffer> chunks = new ArrayList<>();
    private int length;

    public int length() {
        return length;
    }

    public void add(Buffer chunk) {
        int last = chunks.size() - 1;
        if (chunk.length() >= MIN_CHUNK_BYTES) {
            chunks.add(chunk);
        } else if (last >= 0 && chunks.get(last).length() < MIN_CHUNK_BYTES) {
            chunks.get(last).appendBuffer(chunk);
        } else {
            chunks.add(Buffer.buffer().appendBuffer(chunk));
        }
        length += chunk.length();
    }

    /** All of it, which leaves this empty. */
    public byte[] drain() {
        byte[] whole = new byte[length];
        int at = 0;
        for (Buffer chunk : chunks) {
            chunk.getBytes(0, chunk.length(), whole, at);
            at += chunk.length();
        }
        clear();
        return whole;
    }

    public void clear() {
        chunks.clear();
        length = 0;
    }
}
