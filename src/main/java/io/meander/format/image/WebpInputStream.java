package io.meander.format.image;

import java.io.IOException;
import java.util.Arrays;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A WebP file for its decoder, which takes the end of a file for endless zeros. From fifty damaged bytes it would build
 * gigabytes of code tables. Here the zeros last only as far as it looks ahead.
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
