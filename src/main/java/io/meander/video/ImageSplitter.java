package io.meander.video;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.format.image.ImageFormat;
import io.meander.format.image.PnmCodec;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * Splits concatenated images into single files by parsing their structure. It reads no byte past an image's end,
 * whereas ffmpeg holds each image back until the next begins. A truncated image is returned as it is, for the decoder
 * to reject.
 */
public final class ImageSplitter {
    private static final int PNG_END = 0x49454E44;
    private static final int JPEG_END = 0xD9;

    /** The most that a pixel takes in any format, which is in plain PPM. */
    private static final int MAX_BYTES_PER_PIXEL = 18;

    private static final int MAX_METADATA_BYTES = 1 << 26;

    private final BufferedInputStream in;
    private final InputLimits limits;
    private final long maxBytes;

    public ImageSplitter(BufferedInputStream in, InputLimits limits) {
        this.in = in;
        this.limits = limits;
        maxBytes = (long)
                Math.min(Integer.MAX_VALUE / 2.0, (double) MAX_BYTES_PER_PIXEL * limits.pixels() + MAX_METADATA_BYTES);
    }

    /** Returns up to {@code count} of the next bytes without consuming them. */
    public static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return head;
    }

    /** Skips padding, and returns whether anything follows. It blocks until that is known. */
    public boolean hasMore() throws IOException {
        int next;
        do {
            in.mark(1);
            next = in.read();
        } while (next == 0 || Character.isWhitespace(next));
        in.reset();
        return next >= 0;
    }

    /** The next image, or empty if none follows. A TIFF or GIF, whose end is hard to find, takes all the rest. */
    public Optional<byte[]> next() throws IOException {
        Optional<ImageFormat> kind = ImageFormat.detect(peek(in, ImageFormat.SIGNATURE_BYTES));
        if (kind.isEmpty()) {
            return Optional.empty();
        }
        RecordingInput input = new RecordingInput();
        try {
            switch (kind.get()) {
                case PNM -> PnmCodec.readNext(input, limits);
                case PNG -> skipPng(input);
                case JPEG -> skipJpeg(input);
                case BMP -> skipBySizeField(input, 2, 0);
                case WEBP -> skipBySizeField(input, 4, 8);
                case TIFF, GIF -> input.skipNBytes(Long.MAX_VALUE);
            }
        } catch (EOFException e) {
            // truncated, which the decoder will report
        }
        return Optional.of(input.recorded.toByteArray());
    }

    /** After the signature come chunks: a length, a type, the data and a checksum. */
    private static void skipPng(RecordingInput input) throws IOException {
        input.skipNBytes(8);
        for (int type = 0; type != PNG_END; ) {
            ByteBuffer head = input.readFully(8);
            type = head.getInt(4);
            input.skipNBytes(Integer.toUnsignedLong(head.getInt(0)) + 4);
        }
    }

    /** Segments are skipped whole, since a thumbnail in one has its own end marker. In the scans, FF 00 is data. */
    private static void skipJpeg(RecordingInput input) throws IOException {
        for (int last = 0, next = 0; last != 0xFF || next != JPEG_END; ) {
            boolean hasLength = last == 0xFF && next >= 0xC0 && next < 0xFF && (next < 0xD0 || next > JPEG_END);
            if (hasLength) {
                input.skipNBytes(input.readFully(2).getChar(0) - 2L);
            }
            last = next;
            next = input.read();
            if (next < 0) {
                throw new EOFException();
            }
        }
    }

    /** Skips a file whose size, less {@code uncounted}, stands at {@code offset}. Some programs write 0 there. */
    private static void skipBySizeField(RecordingInput input, int offset, int uncounted) throws IOException {
        ByteBuffer head = input.readFully(offset + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        long size = Integer.toUnsignedLong(head.getInt(offset));
        input.skipNBytes(size == 0 ? Long.MAX_VALUE : size + uncounted - head.capacity());
    }

    /** Wraps the input, and records every byte that is read or skipped. */
    private final class RecordingInput extends InputStream {
        final ByteArrayOutputStream recorded = new ByteArrayOutputStream();

        ByteBuffer readFully(int count) throws IOException {
            byte[] bytes = readNBytes(count);
            if (bytes.length < count) {
                throw new EOFException();
            }
            return ByteBuffer.wrap(bytes);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            if (next >= 0) {
                checkSize();
                recorded.write(next);
            }
            return next;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            checkSize();
            recorded.write(bytes, offset, Math.max(0, count));
            return count;
        }

        private void checkSize() {
            if (recorded.size() > maxBytes) {
                throw new InputException(
                        Code.TOO_LARGE, "the image has not ended after " + maxBytes + " bytes; scale it down");
            }
        }
    }
}
