package io.meander.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** The size that an embedded colour profile claims. The decoders of JPEG and WebP allocate it before they read on. */
final class ProfileSize {
    /** More than the segments of a JPEG can hold. */
    private static final int LARGEST = 16 << 20;

    /** After it come the piece's number and the count of pieces. */
    private static final String SEGMENT = "ICC_PROFILE\0";

    private static final int SIGNATURE_AT = 36;

    private ProfileSize() {}

    static void check(ImageKind kind, byte[] file) {
        if (kind == ImageKind.WEBP) {
            Chunks.find(kind, file, "ICCP").ifPresent(profile -> check(kind, profile, 0));
        } else if (kind == ImageKind.JPEG) {
            String text = new String(file, ISO_8859_1);
            for (int at = text.indexOf(SEGMENT); at >= 0; at = text.indexOf(SEGMENT, at + 1)) {
                int start = at + SEGMENT.length() + 2;
                if (text.startsWith("acsp", start + SIGNATURE_AT)) {
                    check(kind, file, start);
                }
            }
        }
    }

    private static void check(ImageKind kind, byte[] bytes, int start) {
        if (start + Integer.BYTES <= bytes.length
                && Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(start)) > LARGEST) {
            throw kind.damaged("its colour profile claims an absurd size");
        }
    }
}
