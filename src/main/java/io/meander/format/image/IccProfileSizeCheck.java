package io.meander.format.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** Rejects an ICC profile that claims an absurd size, which the JPEG and WebP decoders would allocate unchecked. */
final class IccProfileSizeCheck {
    /** More than the segments of a JPEG can hold. */
    private static final int MAX_PROFILE_BYTES = 16 << 20;

    /** Starts a profile's segment. Two bytes follow before the data: the segment's number and the count of segments. */
    private static final String JPEG_SEGMENT_ID = "ICC_PROFILE\0";

    private static final int SIGNATURE_AT = 36;

    private IccProfileSizeCheck() {}

    static void check(ImageFormat format, byte[] file) {
        if (format == ImageFormat.WEBP) {
            ImageChunks.find(format, file, "ICCP").ifPresent(profile -> check(format, profile, 0));
        } else if (format == ImageFormat.JPEG) {
            String text = new String(file, ISO_8859_1);
            for (int at = text.indexOf(JPEG_SEGMENT_ID); at >= 0; at = text.indexOf(JPEG_SEGMENT_ID, at + 1)) {
                int start = at + JPEG_SEGMENT_ID.length() + 2;
                if (text.startsWith("acsp", start + SIGNATURE_AT)) {
                    check(format, file, start);
                }
            }
        }
    }

    private static void check(ImageFormat format, byte[] bytes, int start) {
        if (start + Integer.BYTES <= bytes.length
                && Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(start)) > MAX_PROFILE_BYTES) {
            throw format.damaged("its colour profile claims an absurd size");
        }
    }
}
