package io.meander.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.density.Pictures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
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
    public static Optional<Picture> readNext(InputStream in, Limits limits) throws IOException {
        return in.read() < 0 ? Optional.empty() : Optional.of(new Pnm(in, limits).pixels());
    }

    static Picture read(byte[] bytes, Limits limits) {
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
    static Images.Extent check(byte[] bytes, Limits limits) {
        try {
            Pnm image = open(bytes, limits);
            return new Images.Extent(image.width, image.height);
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
    public static byte[] write(Picture image) {
        Density grey = image.lightness();
        byte[] bytes = blank("P5", image, 1);
        for (int row = 0, at = bytes.length - image.width() * image.height(); row < image.height(); row++) {
            for (int column = 0; column < image.width(); column++) {
                bytes[at++] = (byte) (255 * (float) grey.at(column, row) + 0.5f);
            }
        }
        return bytes;
    }

    /** A binary PPM of 8 bits. */
    public static byte[] writeColors(Picture image) {
        byte[] bytes = blank("P6", image, 3);
        for (int row = 0, at = bytes.length - 3 * image.width() * image.height(); row < image.height(); row++) {
            for (int column = 0; column < image.width(); column++) {
                int rgb = image.rgb(column, row);
                bytes[at++] = (byte) (rgb >> 16);
                bytes[at++] = (byte) (rgb >> 8);
                bytes[at++] = (byte) rgb;
            }
        }
        return bytes;
    }

    /** A header, and room for the pixels. */
    private static byte[] blank(String type, Picture image, int channels) {
        byte[] header = (type + "\n" + image.width() + " " + image.height() + "\n255\n").getBytes(US_ASCII);
        return Arrays.copyOf(header, header.length + channels * image.width() * image.height());
    }

    private int sampleBytes() {
        return maximum > 255 && !isPlain ? 2 : 1;
    }

    /** Only a PPM of 8 bits has its exact tones in its colours. */
    private Picture pixels() throws IOException {
        int count = Math.multiplyExact(width, height);
        int[] argb = new int[channels == 1 ? 0 : count];
        float[] grey = new float[channels == 1 || maximum != 255 ? count : 0];
        int[] samples = new int[Math.multiplyExact(width, channels)];
        byte[] raw = new byte[samples.length * sampleBytes()];
        for (int row = 0; row < height; row++) {
            readRow(samples, raw);
            if (isPlain || maximum != 255) {
                checkRow(samples, row);
            }
            if (grey.length > 0) {
                putGrey(samples, grey, row * width);
            }
            if (argb.length > 0) {
                putColors(samples, argb, row * width);
            }
        }
        if (channels == 1) {
            return GreyImage.of(width, height, grey);
        }
        return Pictures.ofColors(width, height, argb, grey.length == 0 ? null : GreyImage.of(width, height, grey));
    }

    private void checkRow(int[] samples, int row) {
        for (int sample : samples) {
            if (sample > maximum) {
                throw ImageKind.PNM.damaged("row " + row + " has a value above its maximum of " + maximum);
            }
        }
    }

    private void putGrey(int[] samples, float[] grey, int start) {
        float white = channels * maximum;
        for (int column = 0, k = 0; column < width; column++, k += channels) {
            grey[start + column] = (channels == 1 ? samples[k] : samples[k] + samples[k + 1] + samples[k + 2]) / white;
        }
    }

    private void putColors(int[] samples, int[] argb, int start) {
        for (int column = 0, k = 0; column < width; column++, k += 3) {
            argb[start + column] =
                    0xFF000000 | level(samples[k]) << 16 | level(samples[k + 1]) << 8 | level(samples[k + 2]);
        }
    }

    private int level(int sample) {
        return maximum == 255 ? sample : (255 * sample + maximum / 2) / maximum;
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
