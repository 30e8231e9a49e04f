package io.meander.format.image;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** Finds a chunk of a PNG or WebP file by its four-letter type, without reading the others. */
final class ImageChunks {
    private static final int PNG_START = 8;
    static final int WEBP_START = 12;

    /** A chunk's length and type. PNG has the length first, and WebP the type. */
    static final int HEAD_BYTES = 8;

    private static final int PNG_CHECKSUM_BYTES = 4;

    private ImageChunks() {}

    /** Returns the data of the first complete chunk of that type. */
    static Optional<byte[]> find(ImageFormat format, byte[] file, String type) {
        boolean isPng = format == ImageFormat.PNG;
        ByteBuffer numbers = ByteBuffer.wrap(file).order(isPng ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long next = isPng ? PNG_START : WEBP_START;
        while (next + HEAD_BYTES <= file.length) {
            int at = (int) next;
            long length = Integer.toUnsignedLong(numbers.getInt(isPng ? at : at + 4));
            long end = next + HEAD_BYTES + length;
            if (end <= file.length && type.equals(new String(file, isPng ? at + 4 : at, 4, US_ASCII))) {
                return Optional.of(Arrays.copyOfRange(file, at + HEAD_BYTES, (int) end));
            }
            next = end + (isPng ? PNG_CHECKSUM_BYTES : length % 2);
        }
        return Optional.empty();
    }
}
