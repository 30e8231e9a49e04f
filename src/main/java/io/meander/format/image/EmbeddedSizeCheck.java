package io.meander.format.image;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Checks the size that a BMP or WebP file states a second time, in its embedded compressed image. The pixel limit is
 * checked against the outer size but the decoders allocate by the inner one, so the inner one must not be larger.
 */
final class EmbeddedSizeCheck {
    private static final int BMP_PIXELS_AT = 10;
    private static final int BMP_HEADER_SIZE_AT = 14;
    private static final int BMP_COMPRESSION_AT = 30;

    /** The older, shorter headers have no compression field. */
    private static final int BMP_MIN_HEADER_SIZE = 40;

    private static final int BMP_JPEG = 4;
    private static final int BMP_PNG = 5;

    private static final int WEBP_CHUNKS_AT = 12;
    private static final int CHUNK_HEAD_BYTES = 8;

    /** Within an animation frame (ANMF), the nested chunks start at this offset. */
    private static final int FRAME_HEAD_BYTES = 16;

    /** Both of WebP's codecs give their size within this many bytes, in 14 bits for each side. */
    private static final int CODEC_HEAD_BYTES = 10;

    private static final int SIDE_BITS = 14;
    private static final int SIDE_MASK = (1 << SIDE_BITS) - 1;

    private EmbeddedSizeCheck() {}

    /** Rejects a file whose embedded image exceeds the {@code width} and {@code height} of its header. */
    static void check(ImageFormat format, byte[] file, int width, int height) {
        if ((format == ImageFormat.BMP && !bmpFits(file, width, height))
                || (format == ImageFormat.WEBP && !webpFits(file, width, height))) {
            throw format.damaged("the picture in it is not the " + width + " x " + height + " that its header gives");
        }
    }

    /** An embedded JPEG's EXIF orientation may swap its sides, so they are compared in either order. */
    private static boolean bmpFits(byte[] bytes, int width, int height) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int compression = file.getInt(BMP_HEADER_SIZE_AT) < BMP_MIN_HEADER_SIZE ? 0 : file.getInt(BMP_COMPRESSION_AT);
        if (compression != BMP_JPEG && compression != BMP_PNG) {
            return true;
        }
        byte[] inner = Arrays.copyOfRange(bytes, file.getInt(BMP_PIXELS_AT), file.limit());
        if (ImageFormat.detect(inner).orElse(null) != (compression == BMP_PNG ? ImageFormat.PNG : ImageFormat.JPEG)) {
            return false;
        }
        RasterSize size = ImageDecoder.readSize(inner, InputLimits.NONE);
        return Math.max(size.width(), size.height()) <= Math.max(width, height)
                && Math.min(size.width(), size.height()) <= Math.min(width, height);
    }

    /** Stops after an animation's first frame, the only one that is decoded. */
    private static boolean webpFits(byte[] bytes, int width, int height) {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int frames = 0;
        for (long next = WEBP_CHUNKS_AT; next + CHUNK_HEAD_BYTES + CODEC_HEAD_BYTES <= file.limit() && frames < 2; ) {
            String type = new String(bytes, (int) next, Integer.BYTES, US_ASCII);
            long length = Integer.toUnsignedLong(file.getInt((int) next + Integer.BYTES));
            int data = (int) next + CHUNK_HEAD_BYTES;
            boolean fits = switch (type) {
                case "VP8 " ->
                    (file.getChar(data + 6) & SIDE_MASK) <= width && (file.getChar(data + 8) & SIDE_MASK) <= height;
                case "VP8L" -> // stores each side minus one
                    (file.getInt(data + 1) & SIDE_MASK) < width
                            && (file.getInt(data + 1) >> SIDE_BITS & SIDE_MASK) < height;
                default -> true;
            };
            if (!fits) {
                return false;
            }
            frames += type.equals("ANMF") ? 1 : 0;
            next = data + (type.equals("ANMF") ? FRAME_HEAD_BYTES : length + length % 2);
        }
        return true;
    }
}
