package io.meander.format.image;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.density.PictureFactory;
import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads any PGM and PPM, and writes them with 8 bits. Being uncompressed, they are the fastest format for frames. */
public final class PnmCodec {
    private static final int MAX_MAXVAL = 65535;

    private final InputStream in;
    private final boolean isPlain;
    private final int channels;
    private final int width;
    private final int height;
    /** The sample value of white, as Netpbm calls it. */
    private final int maxval;

    /** Reads the header that follows the letter P. */
    private PnmCodec(InputStream in, InputLimits limits) throws IOException {
        this.in = in;
        int type = in.read();
        isPlain = type == '2' || type == '3';
        channels = type == '3' || type == '6' ? 3 : 1;
        width = readNumber();
        height = readNumber();
        maxval = readNumber();
        if (width == 0 || height == 0 || maxval == 0 || maxval > MAX_MAXVAL) {
            throw ImageFormat.PNM.damaged("its header gives " + width + " x " + height + " values up to " + maxval);
        }
        limits.checkPixels(width, height);
    }

    /** Reads the next of several concatenated images, or returns empty at the end of the stream. */
    public static Optional<Picture> readNext(InputStream in, InputLimits limits) throws IOException {
        return in.read() < 0 ? Optional.empty() : Optional.of(new PnmCodec(in, limits).readPixels());
    }

    /** Reads the header, and checks that enough bytes follow it. */
    static PnmCodec open(byte[] bytes, InputLimits limits) throws IOException {
        PnmCodec image = new PnmCodec(new ByteArrayInputStream(bytes, 1, bytes.length - 1), limits);
        if (image.in.available() < (long) image.width * image.height * image.channels * image.sampleBytes()) {
            throw ImageFormat.PNM.damaged("it is too short for " + image.width + " x " + image.height + " pixels");
        }
        return image;
    }

    RasterSize size() {
        return new RasterSize(width, height);
    }

    /** Reads the pixels of the file that was given to {@link #open}. */
    Picture read(byte[] file) throws IOException {
        if (isPlain || channels > 1 || maxval != 255) {
            return readPixels();
        }
        return GreyImage.of(width, height, ByteBuffer.wrap(file, file.length - in.available(), width * height));
    }

    /** Writes a binary PGM of 8 bits. */
    public static byte[] writePgm(Picture image) {
        Density grey = image.lightness();
        byte[] bytes = allocateWithHeader("P5", image, 1);
        for (int row = 0, at = bytes.length - image.width() * image.height(); row < image.height(); row++) {
            for (int column = 0; column < image.width(); column++) {
                bytes[at++] = (byte) (255 * (float) grey.at(column, row) + 0.5f);
            }
        }
        return bytes;
    }

    /** Writes a binary PPM of 8 bits. */
    public static byte[] writePpm(Picture image) {
        byte[] bytes = allocateWithHeader("P6", image, 3);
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

    private static byte[] allocateWithHeader(String type, Picture image, int channels) {
        byte[] header = (type + "\n" + image.width() + " " + image.height() + "\n255\n").getBytes(US_ASCII);
        return Arrays.copyOf(header, header.length + channels * image.width() * image.height());
    }

    private int sampleBytes() {
        return maxval > 255 && !isPlain ? 2 : 1;
    }

    /** Colours are kept with 8 bits, so a PPM of another depth also gets a grey image with its exact lightness. */
    private Picture readPixels() throws IOException {
        int count = Math.multiplyExact(width, height);
        int[] argb = new int[channels == 1 ? 0 : count];
        float[] grey = new float[channels == 1 || maxval != 255 ? count : 0];
        int[] samples = new int[Math.multiplyExact(width, channels)];
        byte[] raw = new byte[samples.length * sampleBytes()];
        for (int row = 0; row < height; row++) {
            readRow(samples, raw);
            if ((isPlain || maxval != 255) && NumberUtils.max(samples) > maxval) {
                throw ImageFormat.PNM.damaged("row " + row + " has a value above its maximum of " + maxval);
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
        return PictureFactory.ofColors(
                width, height, argb, grey.length == 0 ? null : GreyImage.of(width, height, grey));
    }

    private void putGrey(int[] samples, float[] grey, int start) {
        float white = channels * maxval;
        for (int column = 0, k = 0; column < width; column++, k += channels) {
            grey[start + column] = (channels == 1 ? samples[k] : samples[k] + samples[k + 1] + samples[k + 2]) / white;
        }
    }

    private void putColors(int[] samples, int[] argb, int start) {
        for (int column = 0, k = 0; column < width; column++, k += 3) {
            argb[start + column] = 0xFF000000
                    | toEightBits(samples[k]) << 16
                    | toEightBits(samples[k + 1]) << 8
                    | toEightBits(samples[k + 2]);
        }
    }

    private int toEightBits(int sample) {
        return maxval == 255 ? sample : (255 * sample + maxval / 2) / maxval;
    }

    private void readRow(int[] samples, byte[] raw) throws IOException {
        if (isPlain) {
            for (int k = 0; k < samples.length; k++) {
                samples[k] = readNumber();
            }
        } else if (in.readNBytes(raw, 0, raw.length) < raw.length) {
            throw ImageFormat.PNM.damaged("it ends before its last pixel");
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
    private int readNumber() throws IOException {
        int next = readCharacter();
        while (Character.isWhitespace(next)) {
            next = readCharacter();
        }
        long value = 0;
        do {
            value = 10 * value + (next - '0');
            if (next < '0' || next > '9' || value > 1 << 28) {
                throw ImageFormat.PNM.damaged(next < 0 ? "it ends too early" : "a number is missing or absurd");
            }
            next = readCharacter();
        } while (next >= 0 && !Character.isWhitespace(next));
        return (int) value;
    }

    /** Reads one character. A comment is skipped, and yields the line end that closes it. */
    private int readCharacter() throws IOException {
        int next = in.read();
        if (next == '#') {
            while (next >= 0 && next != '\n' && next != '\r') {
                next = in.read();
            }
        }
        return next;
    }
}
