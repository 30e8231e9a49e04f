package io.meander.format.image;

import static io.meander.testing.ImageBytes.encode;
import static io.meander.testing.ImageBytes.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.engine.InputLimits;
import io.meander.testing.ImageBytes;
import io.meander.testing.ParserFuzzer;
import io.meander.testing.TestScenes;
import io.meander.video.AnimatedImages;
import io.meander.video.ImageSplitter;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamagedImagesTest {
    private static final InputLimits LIMITS = new InputLimits(100_000, 1000);

    private static BufferedImage noise(int type) {
        BufferedImage image = new BufferedImage(12, 9, type);
        image.setRGB(0, 0, 12, 9, new Random(type).ints(12 * 9).toArray(), 0, 12);
        return image;
    }

    private static List<byte[]> samples(ImageFormat kind) throws IOException {
        BufferedImage colour = noise(BufferedImage.TYPE_INT_RGB);
        BufferedImage palette = noise(BufferedImage.TYPE_BYTE_INDEXED);
        byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        return switch (kind) {
            case PNM ->
                List.of(
                        PnmCodec.writePgm(TestScenes.ramp(8, 6)),
                        PnmCodec.writePpm(TestScenes.ramp(4, 3)),
                        join("P2 # small\n2 2 9\n1 7 3 9\n"),
                        join("P3 1 1 300 1 2 300\n"),
                        join("P5 2 1 1000\n", 1, 2, 3, 4));
            case PNG ->
                List.of(
                        encode(noise(BufferedImage.TYPE_INT_ARGB), "png"),
                        encode(palette, "png"),
                        ImageBytes.png(
                                2,
                                16,
                                0,
                                join(1, 2, 3, 4),
                                ImageBytes.pngChunk("tRNS", join(1, 2)),
                                ImageBytes.pngChunk("eXIf", ImageBytes.exif(6))),
                        ImageBytes.png(
                                1,
                                8,
                                2,
                                join(1, 2, 3),
                                ImageBytes.pngChunk("iCCP", join("a", 0, 0, ImageBytes.deflate(profile)))));
            case JPEG ->
                List.of(
                        ImageBytes.jpeg(colour, 6),
                        encode(noise(BufferedImage.TYPE_BYTE_GRAY), "jpeg"),
                        ImageBytes.withSegment(encode(colour, "jpeg"), 0xE2, join("ICC_PROFILE", 0, 1, 1, profile)));
            case TIFF -> tiffs();
            case WEBP ->
                List.of(
                        ImageBytes.webp(8, 6, 90),
                        ImageBytes.webp(8, 6, 90, "EXIF", ImageBytes.exif(3)),
                        ImageBytes.webp(8, 6, 90, "ICCP", profile));
            case BMP -> List.of(encode(colour, "bmp"), encode(palette, "bmp"));
            case GIF -> List.of(encode(palette, "gif"), encode(noise(BufferedImage.TYPE_BYTE_BINARY), "gif"));
        };
    }

    private static List<byte[]> tiffs() throws IOException {
        byte[] floats = ImageBytes.floats(1, 2, -9, 4);
        return List.of(
                encode(noise(BufferedImage.TYPE_INT_RGB), "tiff"),
                ImageBytes.tiff(true, 2, 2, join(1, 2, 3, 4), Map.of(ImageBytes.ORIENTATION, 6)),
                ImageBytes.tiff(
                        2, 2, floats, Map.of(ImageBytes.BITS, 32, ImageBytes.FORMAT, 3, ImageBytes.NODATA, "-9")),
                ImageBytes.tiff(
                        4,
                        4,
                        ImageBytes.deflate(new byte[256]),
                        Map.of(ImageBytes.TILE_WIDTH, 16, ImageBytes.TILE_HEIGHT, 16, ImageBytes.COMPRESSION, 8)));
    }

    @ParameterizedTest
    @EnumSource
    void anImage(ImageFormat kind) throws IOException {
        assertThat(ParserFuzzer.fuzz(400, samples(kind), bytes -> {
                    AnimatedImages.ffmpegFormat(bytes);
                    ImageDecoder.readSize(bytes, LIMITS);
                    ImageDecoder.read(bytes, LIMITS).darkness();
                }))
                .isPositive();
    }

    @Test
    void aColourProfileOfTwoGigabytes() throws IOException {
        byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        profile[0] = 0x7F;
        byte[] jpeg = encode(noise(BufferedImage.TYPE_INT_RGB), "jpeg");

        for (byte[] image : List.of(
                ImageBytes.withSegment(jpeg, 0xE2, join("ICC_PROFILE", 0, 1, 1, profile)),
                ImageBytes.webp(8, 6, 90, "ICCP", profile))) {
            assertThatThrownBy(() -> ImageDecoder.readSize(image, LIMITS)).hasMessageContaining("absurd size");
        }
    }

    @Test
    void imagesInAPipe() throws IOException {
        List<byte[]> pairs = new ArrayList<>();
        for (ImageFormat kind : ImageFormat.values()) {
            samples(kind).forEach(image -> pairs.add(join(image, image)));
        }
        assertThat(ParserFuzzer.fuzz(1500, pairs, bytes -> {
                    ImageSplitter splitter =
                            new ImageSplitter(new BufferedInputStream(new ByteArrayInputStream(bytes)), LIMITS);
                    for (int length = 1, left = bytes.length; length > 0 && splitter.hasMore(); left -= length) {
                        length = splitter.next().map(image -> image.length).orElse(0);
                        assertThat(length).isLessThanOrEqualTo(left);
                    }
                }))
                .isPositive();
    }
}
