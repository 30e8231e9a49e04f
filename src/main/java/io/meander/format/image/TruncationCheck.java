package io.meander.format.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Detects a truncated image from its structure. The decoders would fill in the missing part, often silently. */
final class TruncationCheck {
    private static final int JPEG_SCAN = 0xDA;
    private static final int JPEG_END = 0xD9;

    private static final int GIF_IMAGE = 0x2C;
    private static final int GIF_EXTENSION = 0x21;

    /** The file's header and the first 24 bytes of a Windows bitmap's, which end with the size of the pixels. */
    private static final int BMP_HEAD_BYTES = 38;

    private TruncationCheck() {}

    /** Always false for PNM and TIFF, whose decoders check this along with the header. */
    static boolean isTruncated(ImageFormat format, byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return switch (format) {
            case PNG -> ImageChunks.find(format, bytes, "IEND").isEmpty();
            case JPEG -> isJpegTruncated(bytes);
            case WEBP -> Integer.toUnsignedLong(file.getInt(4)) + 8 > bytes.length;
            case BMP -> isBmpTruncated(file);
            case GIF -> isGifTruncated(bytes);
            case PNM, TIFF -> false;
        };
    }

    /** Programs fill in the size fields carelessly, so the stated size is used only for compressed pixels. */
    private static boolean isBmpTruncated(ByteBuffer file) {
        if (file.limit() < BMP_HEAD_BYTES || file.getInt(14) < 40) {
            return false;
        }
        int compression = file.getInt(30);
        long rowBytes = ((long) file.getInt(18) * file.getShort(28) + 31) / 32 * 4; // from the width and the depth
        long height = Math.abs((long) file.getInt(22));
        long size = compression == 0 || compression == 3 ? rowBytes * height : file.getInt(34);
        return file.getInt(10) + size > file.limit(); // the pixels' offset and size
    }

    /** After the header come images and extensions. Each ends in length-prefixed sub-blocks, the last of length 0. */
    private static boolean isGifTruncated(byte[] bytes) {
        long at = 13L + paletteBytes(byteAt(bytes, 10));
        while (byteAt(bytes, at) == GIF_IMAGE || byteAt(bytes, at) == GIF_EXTENSION) {
            at += byteAt(bytes, at) == GIF_IMAGE ? 11 + paletteBytes(byteAt(bytes, at + 9)) : 2;
            while (byteAt(bytes, at) > 0) {
                at += 1 + byteAt(bytes, at);
            }
            at++;
        }
        return at > bytes.length;
    }

    private static int paletteBytes(int flags) {
        return flags < 0x80 ? 0 : 6 << (flags & 7);
    }

    private static int byteAt(byte[] bytes, long at) {
        return at < bytes.length ? bytes[(int) at] & 0xFF : 0;
    }

    /** Skips the segments before the first scan whole, because a thumbnail in one has its own end marker. */
    private static boolean isJpegTruncated(byte[] bytes) {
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
