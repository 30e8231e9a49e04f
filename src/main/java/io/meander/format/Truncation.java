package io.meander.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Tells a file that is cut off from its structure alone. Decoders fill in the missing part and say little or nothing. */
final class Truncation {
    private static final int PNG_SIGNATURE_BYTES = 8;
    private static final int PNG_END = 0x49454E44; // IEND
    private static final int JPEG_SCAN = 0xDA;
    private static final int JPEG_END = 0xD9;

    private Truncation() {}

    /** False where the format has no end mark, and the decoder has to find out. */
    static boolean isCutOff(ImageKind kind, byte[] bytes) {
        return switch (kind) {
            case PNG -> lacksLastChunk(bytes);
            case JPEG -> lacksEndOfImage(bytes);
            case WEBP ->
                Integer.toUnsignedLong(ByteBuffer.wrap(bytes)
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .getInt(4))
                                + 8
                        > bytes.length;
            case PNM, TIFF, BMP, GIF -> false;
        };
    }

    /** A chunk is its length, its type, its data and a checksum. */
    private static boolean lacksLastChunk(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        for (long at = PNG_SIGNATURE_BYTES;
                at + 8 <= bytes.length;
                at += 12 + Integer.toUnsignedLong(file.getInt((int) at))) {
            if (file.getInt((int) at + 4) == PNG_END) {
                return false;
            }
        }
        return true;
    }

    /** Segments before the first scan are skipped whole, because a thumbnail in one of them has its own end mark. */
    private static boolean lacksEndOfImage(byte[] bytes) {
        boolean isInScans = false;
        for (int at = 2; at + 1 < bytes.length; at++) {
            int marker = bytes[at] == (byte) 0xFF ? bytes[at + 1] & 0xFF : 0;
            if (isInScans && marker == JPEG_END) {
                return false;
            }
            isInScans |= marker == JPEG_SCAN;
            if (!isInScans && marker >= 0xC0 && marker < 0xFF && at + 3 < bytes.length) {
                at += 1 + ((bytes[at + 2] & 0xFF) << 8 | (bytes[at + 3] & 0xFF));
            }
        }
        return true;
    }
}
