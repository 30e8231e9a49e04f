package io.meander.web;

import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.List;

/** A message that comes bit by bit. One buffer that doubled as it grew would take up to three times the memory. */
final class Pieces {
    /** Smaller pieces are put together, as each has an overhead. */
    private static final int SMALL = 4096;

    private final List<Buffer> pieces = new ArrayList<>();
    private int length;

    int length() {
        return length;
    }

    void add(Buffer piece) {
        int last = pieces.size() - 1;
        if (piece.length() >= SMALL) {
            pieces.add(piece);
        } else if (last >= 0 && pieces.get(last).length() < SMALL) {
            pieces.get(last).appendBuffer(piece);
        } else {
            pieces.add(Buffer.buffer().appendBuffer(piece));
        }
        length += piece.length();
    }

    /** All of it, which leaves this empty. */
    byte[] take() {
        byte[] whole = new byte[length];
        int at = 0;
        for (Buffer piece : pieces) {
            piece.getBytes(0, piece.length(), whole, at);
            at += piece.length();
        }
        clear();
        return whole;
    }

    void clear() {
        pieces.clear();
        length = 0;
    }
}
