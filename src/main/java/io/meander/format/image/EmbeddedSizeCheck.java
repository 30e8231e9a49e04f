package io.meander.format.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Checks the sizes that a file states for what is embedded in it, which the decoders would allocate unchecked: that of
 * an ICC profile in a JPEG or WebP, and that of the compressed image in a BMP or WebP, which the pixel limit misses.
 */
final class EmbeddedSizeCheck {
    private static final int BMP_PIXELS_AT = 10;
    private static final int BMP_HEADER_SIZE_AT = 14;
    private static final int BMP_COMPRESSION_AT = 30;

    /** The older, shorter headers have no compression field. */
    private static final int BMP_MIN_HEADER_SIZE = 40;

    private static final int BMP_JPEG = 4;
    private static final int BMP_PNG = 5;

    /** Within an animation frame (ANMF), the nested chunks start at this offset. */
    private static final int FRAME_HEAD_BYTES = 16;

    /** Both of WebP's codecs give their size within this many bytes, in 14 bits for each side. */
    private static final int CODEC_HEAD_BYTES = 10;

    private static final int SIDE_BITS = 14;
    private static final int SIDE_MASK = (1 << SIDE_BITS) - 1;

    /** More than the segments of a JPEG can hold. */
    private static final int MAX_PROFILE_BYTES = 16 << 20;

    /** Starts a profile's segment. Two bytes follow before the data: the segment's number and the count of segments. */
    private static final String JPEG_SEGMENT_ID = "ICC_PROFILE\0";

    private static final int PROFILE_SIGNATURE_AT = 36;

    private EmbeddedSizeCheck() {}

    /** Rejects a file whose embedded image exceeds the {@code width} and {@code height} of its header. */
    static void checkImage(ImageFormat format, byte[] file, int width, int height) {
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
        long next = ImageChunks.WEBP_START;
        while (next + ImageChunks.HEAD_BYTES + CODEC_HEAD_BYTES <= file.limit() && frames < 2) {
            String type = new String(bytes, (int) next, Integer.BYTES, US_ASCII);
            long length = Integer.toUnsignedLong(file.getInt((int) next + Integer.BYTES));
            int data = (int) next + ImageChunks.HEAD_BYTES;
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

    /** Rejects a profile that claims an absurd size. */
    static void checkProfile(ImageFormat format, byte[] file) {
        if (format == ImageFormat.WEBP) {
            ImageChunks.find(format, file, "ICCP").ifPresent(profile -> checkProfile(format, profile, 0));
        } else if (format == ImageFormat.JPEG) {
            String text = new String(file, ISO_8859_1);
            for (int at = text.indexOf(JPEG_SEGMENT_ID); at >= 0; at = text.indexOf(JPEG_SEGMENT_ID, at + 1)) {
                int start = at + JPEG_SEGMENT_ID.length() + 2;
                if (text.startsWith("acsp", start + PROFILE_SIGNATURE_AT)) {
                    checkProfile(format, file, start);
                }
            }
        }
    }

    private static void checkProfile(ImageFormat format, byte[] bytes, int start) {
        if (start + Integer.BYTES <= bytes.length
                && Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(start)) > MAX_PROFILE_BYTES) {
            throw format.damaged("its colour profile claims an absurd size");
        }
    }
}
