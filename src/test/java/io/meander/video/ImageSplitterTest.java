package io.meander.video;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.engine.InputLimits;
import java.awt.image.BufferedImage;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageSplitterTest {
    private static byte[] noise(String format, int seed) throws IOException {
        BufferedImage image = new BufferedImage(40 + seed, 30, BufferedImage.TYPE_INT_RGB);
        int width = image.getWidth();
        image.setRGB(0, 0, width, 30, new Random(seed).ints(30L * width).toArray(), 0, width);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return switch (format) {
            case "ppm" -> Bitmap.of(image).ppm();
            case "pgm" -> Bitmap.of(image).pgm();
            case "plain" -> ("P2 # small\n2 1 9\n" + seed + " 7\n").getBytes(US_ASCII);
            default -> ImageIO.write(image, format, bytes) ? bytes.toByteArray() : new byte[0];
        };
    }

    /** A splitter for a pipe that has delivered these bytes, and would block after them. */
    private static ImageSplitter splitter(byte[] first, byte[] second) {
        byte[] both = ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
        InputStream stalled = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("it waits for a later image");
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return read();
            }
        };
        return new ImageSplitter(
                new BufferedInputStream(new SequenceInputStream(new ByteArrayInputStream(both), stalled)),
                InputLimits.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "bmp", "ppm", "pgm", "plain"})
    void eachImageComesWholeWithNoLookAtTheNext(String format) throws IOException {
        ImageSplitter splitter = splitter(noise(format, 1), noise(format, 2));

        assertThat(splitter.next()).contains(noise(format, 1));
        assertThat(splitter.hasMore()).isTrue();
        assertThat(splitter.next()).contains(noise(format, 2));
    }

    @Test
    void aThumbnailDoesNotEndItsJpeg() throws IOException {
        byte[] plain = noise("jpeg", 1);
        byte[] photo = ByteBuffer.allocate(4 + 2 * plain.length)
                .putInt(0xFFD8FFE1)
                .putChar((char) (2 + plain.length))
                .put(plain)
                .put(plain, 2, plain.length - 2)
                .array();

        assertThat(splitter(photo, plain).next()).contains(photo);
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "bmp"})
    void oneThatIsCutOffIsLeftForItsReaderToRefuse(String format) throws IOException {
        byte[] cut = Arrays.copyOf(noise(format, 1), 700);

        assertThat(new ImageSplitter(new BufferedInputStream(new ByteArrayInputStream(cut)), InputLimits.NONE).next())
                .contains(cut);
    }
}
