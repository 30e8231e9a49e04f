package io.meander.video.ffmpeg;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.video.Bitmap;
import io.meander.video.FrameRate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Writes just enough Matroska (RFC 9559) to give ffmpeg raw frames with timestamps, which its simpler input formats
 * cannot carry. An element is an id, a size and a content. Each frame has its own cluster, whose timestamp is the
 * frame's.
 */
final class MatroskaWriter {
    private static final int EBML = 0x1A45DFA3;
    private static final int DOC_TYPE = 0x4282;
    private static final int SEGMENT = 0x18538067;
    private static final int INFO = 0x1549A966;
    private static final int TIMESTAMP_SCALE = 0x2AD7B1;
    private static final int TRACKS = 0x1654AE6B;
    private static final int TRACK_ENTRY = 0xAE;
    private static final int TRACK_NUMBER = 0xD7;
    private static final int TRACK_TYPE = 0x83;
    private static final int CODEC_ID = 0x86;
    private static final int DEFAULT_DURATION = 0x23E383;
    private static final int VIDEO = 0xE0;
    private static final int PIXEL_WIDTH = 0xB0;
    private static final int PIXEL_HEIGHT = 0xBA;
    private static final int FOUR_CC = 0x2EB524;
    private static final int CLUSTER = 0x1F43B675;
    private static final int TIMESTAMP = 0xE7;
    private static final int SIMPLE_BLOCK = 0xA3;

    /** The bit that marks a size as eight bytes long. If all bits after it are set, the size is unknown. */
    private static final long LONG_SIZE = 1L << 56;

    /** Track 1, at the cluster's time, and a key frame. */
    private static final byte[] BLOCK_HEADER = {(byte) 0x81, 0, 0, (byte) 0x80};

    private MatroskaWriter() {}

    static void writeHeader(OutputStream out, int width, int height, FrameRate rate) throws IOException {
        out.write(element(EBML, text(DOC_TYPE, "matroska")));
        out.write(elementHeader(SEGMENT, LONG_SIZE - 1));
        out.write(element(INFO, number(TIMESTAMP_SCALE, 1000)));
        byte[] codec = text(CODEC_ID, "V_UNCOMPRESSED");
        byte[] duration = number(DEFAULT_DURATION, Math.round(1e9 * rate.timeOf(1)));
        byte[] video =
                element(VIDEO, number(PIXEL_WIDTH, width), number(PIXEL_HEIGHT, height), text(FOUR_CC, "RGB\30"));
        byte[] track = element(TRACK_ENTRY, number(TRACK_NUMBER, 1), number(TRACK_TYPE, 1), codec, duration, video);
        out.write(element(TRACKS, track));
    }

    static void writeFrame(OutputStream out, Bitmap frame, double time) throws IOException {
        byte[] stamp = number(TIMESTAMP, Math.round(1e6 * time));
        long blockBytes = (long) BLOCK_HEADER.length + frame.rgb().length;
        byte[] block = elementHeader(SIMPLE_BLOCK, blockBytes);
        out.write(elementHeader(CLUSTER, blockBytes + stamp.length + block.length));
        out.write(stamp);
        out.write(block);
        out.write(BLOCK_HEADER);
        out.write(frame.rgb());
        out.flush();
    }

    private static byte[] number(int id, long value) {
        return element(id, ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    private static byte[] text(int id, String value) {
        return element(id, value.getBytes(US_ASCII));
    }

    private static byte[] element(int id, byte[]... parts) {
        ByteArrayOutputStream element = new ByteArrayOutputStream();
        element.writeBytes(
                elementHeader(id, Stream.of(parts).mapToInt(part -> part.length).sum()));
        Stream.of(parts).forEach(element::writeBytes);
        return element.toByteArray();
    }

    private static byte[] elementHeader(int id, long size) {
        ByteBuffer header = ByteBuffer.allocate(Integer.BYTES + Long.BYTES);
        header.putInt(id).putLong(LONG_SIZE | size);
        int zeroBytesOfId = Integer.numberOfLeadingZeros(id) / Byte.SIZE;
        return Arrays.copyOfRange(header.array(), zeroBytesOfId, header.capacity());
    }
}
