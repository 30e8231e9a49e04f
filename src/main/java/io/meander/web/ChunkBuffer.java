package io.meander.web;

import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.List;

/** Collects a message from its chunks. One buffer that doubled as it grew would take up to three times the memory. */
public final class ChunkBuffer {
    /** Smaller chunks are merged, because each costs some memory of its own. */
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

    /** Returns the whole message, and empties the buffer. */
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
