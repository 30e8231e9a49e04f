package io.meander.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.density.GreyImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** PGM and PPM, binary or plain, of any depth. They need no decoding to speak of, so they are the fastest frames. */
public final class Pnm {
    private static final int GREATEST_MAXIMUM = 65535;

    private final InputStream in;
    private final boolean isPlain;
    private final int channels;
    private final int width;
    private final int height;
    private final int maximum;

    /** Reads the header that follows the letter P. */
    private Pnm(InputStream in, Limits limits) throws IOException {
        this.in = in;
        int type = in.read();
        isPlain = type == '2' || type == '3';
        channels = type == '3' || type == '6' ? 3 : 1;
        width = number();
        height = number();
        maximum = number();
        if (width == 0 || height == 0 || maximum == 0 || maximum > GREATEST_MAXIMUM) {
            throw ImageKind.PNM.damaged("its header gives " + width + " x " + height + " values up to " + maximum);
        }
        limits.checkPixels(width, height);
    }

    /** The next image of a stream of them, or none at its end. */
    public static Optional<GreyImage> readNext(InputStream in, Limits limits) throws IOException {
        return in.read() < 0 ? Optional.empty() : Optional.of(new Pnm(in, limits).pixels());
    }

    static GreyImage read(byte[] bytes, Limits limits) {
        try {
            Pnm image = open(bytes, limits);
            if (image.isPlain || image.channels > 1 || image.maximum != 255) {
                return image.pixels();
            }
            int start = bytes.length - image.in.available();
            return GreyImage.of(image.width, image.height, ByteBuffer.wrap(bytes, start, image.width * image.height));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks the header, and that enough bytes follow it. */
    static void check(byte[] bytes, Limits limits) {
        try {
            open(bytes, limits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Pnm open(byte[] bytes, Limits limits) throws IOException {
        Pnm image = new Pnm(new ByteArrayInputStream(bytes, 1, bytes.length - 1), limits);
        if (image.in.available() < (long) image.width * image.height * image.channels * image.sampleBytes()) {
            throw ImageKind.PNM.damaged("it is too short for " + image.width + " x " + image.height + " pixels");
        }
        return image;
    }

    /** A binary PGM of 8 bits. */
    public static byte[] write(GreyImage image) {
        byte[] header = ("P5\n" + image.width() + " " + image.height() + "\n255\n").getBytes(US_ASCII);
        byte[] bytes = new byte[header.length + image.width() * image.height()];
        System.arraycopy(header, 0, bytes, 0, header.length);
        for (int row = 0, at = header.length; row < image.height(); row++) {
            for (int column = 0; column < image.width(); column++) {
                bytes[at++] = (byte) (255 * image.at(column, row) + 0.5f);
            }
        }
        return bytes;
    }

    private int sampleBytes() {
        return maximum > 255 && !isPlain ? 2 : 1;
    }

    private GreyImage pixels() throws IOException {
        float[] grey = new float[Math.multiplyExact(width, height)];
        int[] samples = new int[Math.multiplyExact(width, channels)];
        byte[] raw = new byte[samples.length * sampleBytes()];
        float white = channels * maximum;
        for (int row = 0; row < height; row++) {
            readRow(samples, raw);
            for (int column = 0; column < width; column++) {
                int sum = channels == 1
                        ? samples[column]
                        : samples[3 * column] + samples[3 * column + 1] + samples[3 * column + 2];
                if (sum > white) {
                    throw ImageKind.PNM.damaged("row " + row + " has a value above its maximum of " + maximum);
                }
                grey[row * width + column] = sum / white;
            }
        }
        return GreyImage.of(width, height, grey);
    }

    private void readRow(int[] samples, byte[] raw) throws IOException {
        if (isPlain) {
            for (int k = 0; k < samples.length; k++) {
                samples[k] = number();
            }
        } else if (in.readNBytes(raw, 0, raw.length) < raw.length) {
            throw ImageKind.PNM.damaged("it ends before its last pixel");
        } else if (raw.length == samples.length) {
            for (int k = 0; k < samples.length; k++) {
                samples[k] = raw[k] & 0xFF;
            }
        } else {
            for (int k = 0; k < samples.length; k++) {
                samples[k] = (raw[2 * k] & 0xFF) << 8 | (raw[2 * k + 1] & 0xFF);
            }
        }
    }

    /** Reads a decimal number, the white space and comments before it, and the one character after it. */
    private int number() throws IOException {
        int next = character();
        while (Character.isWhitespace(next)) {
            next = character();
        }
        long value = 0;
        do {
            value = 10 * value + (next - '0');
            if (next < '0' || next > '9' || value > 1 << 28) {
                throw ImageKind.PNM.damaged(next < 0 ? "it ends too early" : "a number is missing or absurd");
            }
            next = character();
        } while (next >= 0 && !Character.isWhitespace(next));
        return (int) value;
    }

    /** The next character, where a comment counts as the line end that closes it. */
    private int character() throws IOException {
        int next = in.read();
        if (next == '#') {
            while (next >= 0 && next != '\n' && next != '\r') {
                next = in.read();
            }
        }
        return next;
    }
}
