package io.meander.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** Small image files, put together from their formats' specifications where ImageIO will not write them. */
public final class ImageBytes {
    public static final int BITS = 258;
    public static final int COMPRESSION = 259;
    public static final int PHOTOMETRIC = 262;
    public static final int ORIENTATION = 274;
    public static final int BANDS = 277;
    public static final int PREDICTOR = 317;
    public static final int TILE_WIDTH = 322;
    public static final int TILE_HEIGHT = 323;
    public static final int EXTRA_BAND = 338;
    public static final int FORMAT = 339;
    public static final int PROFILE = 34675;
    public static final int NODATA = 42113;

    private ImageBytes() {}

    public static byte[] encode(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    /** Concatenates bytes, ASCII strings and byte arrays. */
    public static byte[] join(Object... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Integer value) {
                bytes.write(value);
            } else {
                bytes.writeBytes(part instanceof String text ? text.getBytes(US_ASCII) : (byte[]) part);
            }
        }
        return bytes.toByteArray();
    }

    public static byte[] deflate(byte[] data) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
            out.write(data);
        }
        return bytes.toByteArray();
    }

    public static byte[] floats(float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asFloatBuffer().put(values);
        return bytes.array();
    }

    private static byte[] int32(int value, ByteOrder order) {
        return ByteBuffer.allocate(4).order(order).putInt(value).array();
    }

    public static byte[] exif(int orientation) {
        return join("MM", 0, 42, 0, 0, 0, 8, 0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, orientation, new byte[6]);
    }

    /** {@code jpeg} with one more segment at its start. */
    public static byte[] withSegment(byte[] jpeg, int marker, byte[] data) {
        int length = data.length + 2;
        return join(0xFF, 0xD8, 0xFF, marker, length >> 8, length, data, Arrays.copyOfRange(jpeg, 2, jpeg.length));
    }

    public static byte[] jpeg(BufferedImage image, int orientation) throws IOException {
        return withSegment(encode(image, "jpeg"), 0xE1, join("Exif\0\0", exif(orientation)));
    }

    public static byte[] pngChunk(String type, byte[] data) {
        CRC32 checksum = new CRC32();
        checksum.update(join(type, data));
        return join(
                int32(data.length, ByteOrder.BIG_ENDIAN),
                type,
                data,
                int32((int) checksum.getValue(), ByteOrder.BIG_ENDIAN));
    }

    /** A PNG of one row. */
    public static byte[] png(int width, int depth, int colourType, byte[] row, byte[]... chunks) throws IOException {
        return join(
                0x89,
                "PNG\r\n\u001a\n",
                pngChunk("IHDR", join(0, 0, 0, width, 0, 0, 0, 1, depth, colourType, 0, 0, 0)),
                join((Object[]) chunks),
                pngChunk("IDAT", deflate(join(0, row))),
                pngChunk("IEND", join()));
    }

    /** A black PNG of one bit a pixel, which is tiny however large. */
    public static byte[] blackPng(int width, int height) throws IOException {
        byte[] header = join(int32(width, ByteOrder.BIG_ENDIAN), int32(height, ByteOrder.BIG_ENDIAN), 1, 0, 0, 0, 0);
        return join(
                0x89,
                "PNG\r\n\u001a\n",
                pngChunk("IHDR", header),
                pngChunk("IDAT", deflate(new byte[(1 + (width + 7) / 8) * height])),
                pngChunk("IEND", join()));
    }

    public static byte[] webpChunk(String type, byte[] data) {
        return join(type, int32(data.length, ByteOrder.LITTLE_ENDIAN), data, new byte[data.length % 2]);
    }

    /**
     * A lossless WebP whose red and blue are {@code level}. So is green, but for the first pixel, where it is 0.
     *
     * @param extra nothing, or the type and data of a chunk, which is ICCP or EXIF
     */
    public static byte[] webp(int width, int height, int level, Object... extra) {
        // Values and their numbers of bits: the header, no transform, five codes of one or two symbols, the first
        // pixel.
        int[] fields = {
            0x2F,
            8,
            width - 1,
            14,
            height - 1,
            14,
            0,
            7,
            7,
            3,
            0,
            8,
            level,
            8,
            5,
            3,
            level,
            8,
            5,
            3,
            level,
            8,
            5,
            3,
            255,
            8,
            5,
            3,
            0,
            8,
            0,
            1
        };
        BitSet bits = new BitSet();
        int at = 0;
        for (int k = 0; k < fields.length; k += 2) {
            for (int bit = 0; bit < fields[k + 1]; bit++) {
                bits.set(at++, (fields[k] >> bit & 1) == 1);
            }
        }
        bits.set(at, at + width * height + Long.SIZE);
        byte[] body = webpChunk("VP8L", bits.toByteArray());
        if (extra.length > 0) {
            boolean isProfile = extra[0].equals("ICCP");
            byte[] chunk = webpChunk((String) extra[0], (byte[]) extra[1]);
            byte[] header =
                    webpChunk("VP8X", join(isProfile ? 0x20 : 0x08, 0, 0, 0, width - 1, 0, 0, height - 1, 0, 0));
            body = isProfile ? join(header, chunk, body) : join(header, body, chunk);
        }
        return webpChunk("RIFF", join("WEBP", body));
    }

    /** A big-endian TIFF of one strip or tile. A tag's value is a short number, a string or bytes. */
    public static byte[] tiff(int width, int height, byte[] pixels, Map<Integer, ?> given) {
        return tiff(false, width, height, pixels, given);
    }

    public static byte[] tiff(boolean isBig, int width, int height, byte[] pixels, Map<Integer, ?> given) {
        boolean isTiled = given.containsKey(TILE_WIDTH);
        byte[] head = isBig ? join("MM", 0, 43, 0, 8, 0, 0) : join("MM", 0, 42);
        int word = head.length;
        Map<Integer, Object> tags = new TreeMap<>(Map.of(256, width, 257, height, BITS, 8, PHOTOMETRIC, 1));
        tags.putAll(Map.of(isTiled ? 324 : 273, 2 * word, isTiled ? 325 : 279, pixels.length));
        tags.putAll(given);
        int directoryAt = 2 * word + pixels.length;
        int valuesAt = directoryAt + (isBig ? 8 : 2) + tags.size() * (4 + 2 * word) + word;
        byte[] directory = number(tags.size(), isBig ? 8 : 2);
        byte[] values = {};
        for (Map.Entry<Integer, Object> tag : tags.entrySet()) {
            Object value = tag.getValue();
            int type = value instanceof Integer ? 3 : value instanceof String ? 2 : 7;
            byte[] data = type == 3 ? number((Integer) value, 2) : type == 2 ? join(value, 0) : (byte[]) value;
            byte[] field = data.length <= word ? Arrays.copyOf(data, word) : number(valuesAt + values.length, word);
            values = data.length <= word ? values : join(values, data);
            directory =
                    join(directory, number(tag.getKey(), 2), 0, type, number(type == 3 ? 1 : data.length, word), field);
        }
        return join(head, number(directoryAt, word), pixels, directory, new byte[word], values);
    }

    private static byte[] number(long value, int bytes) {
        return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - bytes, 8);
    }
}
