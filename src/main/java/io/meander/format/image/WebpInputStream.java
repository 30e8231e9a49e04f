package io.meander.format.image;

import java.io.IOException;
import java.util.Arrays;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A stream that throws shortly after the end of a WebP file. The decoder treats the end of a stream as endless zeros,
 * and from fifty damaged bytes would build gigabytes of code tables. This supplies only the zeros that its look-ahead
 * needs.
 */
final class WebpInputStream extends ImageInputStreamImpl {
    private static final int LOOKAHEAD = 24;

    private final byte[] padded;

    WebpInputStream(byte[] file) {
        padded = Arrays.copyOf(file, file.length + LOOKAHEAD);
    }

    @Override
    public int read() throws IOException {
        return padded[advance(1)] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        System.arraycopy(padded, advance(length), bytes, offset, length);
        return length;
    }

    @Override
    public long length() {
        return (long) padded.length - LOOKAHEAD;
    }

    private int advance(int count) throws IOException {
        if (streamPos + count > padded.length) {
            throw new IIOException("it ends too early");
        }
        bitOffset = 0;
        streamPos += count;
        return (int) streamPos - count;
    }
}
