package io.meander.format.image;

import static io.meander.testing.ImageBytes.BANDS;
import static io.meander.testing.ImageBytes.BITS;
import static io.meander.testing.ImageBytes.EXTRA_BAND;
import static io.meander.testing.ImageBytes.FORMAT;
import static io.meander.testing.ImageBytes.ORIENTATION;
import static io.meander.testing.ImageBytes.PHOTOMETRIC;
import static io.meander.testing.ImageBytes.PROFILE;
import static io.meander.testing.ImageBytes.deflate;
import static io.meander.testing.ImageBytes.encode;
import static io.meander.testing.ImageBytes.exif;
import static io.meander.testing.ImageBytes.floats;
import static io.meander.testing.ImageBytes.join;
import static io.meander.testing.ImageBytes.jpeg;
import static io.meander.testing.ImageBytes.png;
import static io.meander.testing.ImageBytes.pngChunk;
import static io.meander.testing.ImageBytes.tiff;
import static io.meander.testing.ImageBytes.webp;
import static io.meander.testing.ImageBytes.withSegment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Density;
import io.meander.testing.TestData;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pictures come out as a viewer shows them: upright, in sRGB, and on white. */
class ImageAppearanceTest {
    private static final byte[] LINEAR_RGB =
            ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();

    /** Linear light of 128 / 255, by the formula of sRGB. */
    private static final double HALF_LIGHT = 255 * (1.055 * Math.pow(128 / 255.0, 1 / 2.4) - 0.055);

    private static double level(byte[] file, int column) {
        return 255 * TestData.picture(file).lightness().at(column, 0);
    }

    private static BufferedImage flat(int width, int height, int type, int... samples) {
        BufferedImage image = new BufferedImage(width, height, type);
        IntStream.range(0, width * height).forEach(i -> image.getRaster().setPixel(i % width, i / width, samples));
        return image;
    }

    /** By the JDK's writer, which can leave a raster's samples as they are. */
    private static byte[] write(IIOImage image, String format, int progressiveMode) throws IOException {
        ImageWriter writer = null;
        for (var writers = ImageIO.getImageWritersByFormatName(format); writers.hasNext(); ) {
            writer = writers.next();
        }
        ImageWriteParam param = writer.getDefaultWriteParam();
        param.setProgressiveMode(progressiveMode);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, image, param);
        }
        return bytes.toByteArray();
    }

    /** The corner in which the first stored pixel is seen, by the EXIF standard. It is the only dark one. */
    @ParameterizedTest
    @CsvSource({"1,0,0", "2,1,0", "3,1,1", "4,0,1", "5,0,0", "6,1,0", "7,1,1", "8,0,1", "9,0,0"})
    void everyContainerIsTurnedUpright(int orientation, int right, int bottom) throws IOException {
        BufferedImage photo = flat(40, 70, BufferedImage.TYPE_3BYTE_BGR, 255, 255, 255);
        photo.setRGB(0, 0, 0);
        boolean isOnItsSide = orientation >= 5 && orientation <= 8;

        assertDarkCorner(jpeg(photo, orientation), isOnItsSide ? 70 : 40, right, bottom);
        assertDarkCorner(
                png(3, 8, 0, join(0, 255, 255), pngChunk("eXIf", exif(orientation))),
                isOnItsSide ? 1 : 3,
                right,
                bottom);
        for (byte[] file : List.of(
                webp(3, 2, 255, "EXIF", exif(orientation)),
                webp(3, 2, 255, "EXIF", join("Exif\0\0", exif(orientation))),
                tiff(3, 2, join(0, 255, 255, 255, 255, 255), Map.of(ORIENTATION, orientation)),
                tiff(true, 3, 2, floats(1, 0, 0, 0, 0, 0), Map.of(ORIENTATION, orientation, BITS, 32, FORMAT, 3)))) {
            assertDarkCorner(file, isOnItsSide ? 2 : 3, right, bottom);
        }
    }

    private static void assertDarkCorner(byte[] file, int width, int right, int bottom) {
        Density mass = TestData.picture(file).darkness();

        assertThat(mass.width()).isEqualTo(width);
        assertThat(mass.at(right * (width - 1), bottom * (mass.height() - 1))).isGreaterThan(0.3);
    }

    /** Adobe stores CMYK inverted. Both files hold no cyan, half magenta and yellow, and a fifth of black. */
    @ParameterizedTest
    @CsvSource({"0, 255, 128, 128", "2, 89, 149, 64"})
    void cmykAndYcckJpegsShowTheirInks(int transform, int first, int second, int third) throws IOException {
        WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 16, 16, 4, null);
        IntStream.range(0, 256).forEach(i -> inks.setPixel(i % 16, i / 16, new int[] {first, second, third, 204}));
        byte[] plain = write(new IIOImage(inks, null, null), "jpeg", ImageWriteParam.MODE_DISABLED);

        int rgb = TestData.picture(withSegment(plain, 0xEE, join("Adobe", 0, 100, 0, 0, 0, 0, transform)))
                .rgb(8, 8);

        assertThat(new double[] {rgb >> 16, rgb >> 8 & 255, rgb & 255})
                .containsExactly(new double[] {204, 102, 102}, within(3.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpeg", "png"})
    void progressiveAndInterlacedFilesAreLikePlainOnes(String format) throws IOException {
        BufferedImage noise = new BufferedImage(33, 17, BufferedImage.TYPE_INT_RGB);
        noise.setRGB(0, 0, 33, 17, new Random(1).ints(33 * 17).toArray(), 0, 33);
        byte[] plain = write(new IIOImage(noise, null, null), format, ImageWriteParam.MODE_DISABLED);
        byte[] progressive = write(new IIOImage(noise, null, null), format, ImageWriteParam.MODE_DEFAULT);

        assertThat(progressive).isNotEqualTo(plain);
        assertThat(PnmCodec.writePpm(TestData.picture(progressive)))
                .isEqualTo(PnmCodec.writePpm(TestData.picture(plain)));
    }

    @Test
    void aProfileCountsInEveryContainer() throws IOException {
        byte[] chunk = pngChunk("iCCP", join("linear", 0, 0, deflate(LINEAR_RGB)));
        byte[] greyChunk = pngChunk(
                "iCCP",
                join(
                        "grey",
                        0,
                        0,
                        deflate(ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData())));
        byte[] pixels = join(128, 128, 128, 128, 128, 128);

        assertThat(List.of(
                        png(2, 8, 2, pixels, chunk),
                        png(2, 16, 2, join(pixels, pixels), chunk),
                        png(2, 8, 6, join(0, 0, 0, 0, 128, 128, 128, 255), chunk),
                        png(2, 8, 3, join(0, 1), chunk, pngChunk("PLTE", join(9, 0, 0, 128, 128, 128))),
                        png(2, 8, 0, join(0, 128), greyChunk),
                        tiff(2, 1, pixels, Map.of(PHOTOMETRIC, 2, BANDS, 3, PROFILE, LINEAR_RGB)),
                        webp(2, 1, 128, "ICCP", LINEAR_RGB)))
                .allSatisfy(file -> assertThat(level(file, 1)).isCloseTo(HALF_LIGHT, within(1.0)));
    }

    @Test
    void aProfileThatFillsSeveralJpegSegmentsCounts() throws IOException {
        int piece = 60_000;
        byte[] large = ByteBuffer.allocate(3 * piece)
                .put(LINEAR_RGB)
                .putInt(0, 3 * piece)
                .array();
        byte[] file = encode(flat(8, 8, BufferedImage.TYPE_3BYTE_BGR, 128, 128, 128), "jpeg");
        for (int k = 3; k > 0; k--) {
            file = withSegment(
                    file, 0xE2, join("ICC_PROFILE", 0, k, 3, Arrays.copyOfRange(large, (k - 1) * piece, k * piece)));
        }

        assertThat(level(file, 0)).isCloseTo(HALF_LIGHT, within(1.0));
    }

    @Test
    void gammaAndProfilesThatAreBrokenOrForOtherChannelsLeaveTheStoredValues() throws IOException {
        for (byte[] chunk : List.of(
                pngChunk("gAMA", join(0, 1, 0x86, 0xA0)),
                pngChunk("iCCP", join("cut", 0, 0, deflate(Arrays.copyOf(LINEAR_RGB, 200)))),
                pngChunk("iCCP", join("rgb", 0, 0, deflate(LINEAR_RGB))))) {
            assertThat(level(png(1, 8, 0, join(128), chunk), 0)).isCloseTo(128, within(1e-4));
        }
    }

    /** Two pixels, of which the first is transparent. */
    @ParameterizedTest
    @CsvSource({
        "1, 0, 40, 0000, 255",
        "2, 0, 60, 0001, 170",
        "4, 0, 35, 0003, 85",
        "8, 0, 0733, 0007, 51",
        "16, 0, 01020103, 0102, 1.0078",
        "8, 2, 010203010206, 000100020003, 3",
        "16, 2, 000100020003333333333333, 000100020003, 51",
        "1, 3, 40, 00, 20",
        "8, 3, 0001, 0080, 137.0392",
        "8, 4, 000033ff, , 51",
        "16, 4, 0000000000003333, , 204",
        "8, 6, 102030000a141eff, , 20",
        "16, 6, 00000000000000000000000000003333, , 204"
    })
    void transparencyIsWhitePaperInEveryKindOfPng(int depth, int colourType, String row, String key, double second)
            throws IOException {
        HexFormat hex = HexFormat.of();
        byte[] file = png(
                2,
                depth,
                colourType,
                hex.parseHex(row),
                colourType == 3 ? pngChunk("PLTE", join(0, 0, 0, 10, 20, 30)) : join(),
                key == null ? join() : pngChunk("tRNS", hex.parseHex(key)));

        assertThat(TestData.picture(file).darkness().at(0, 0)).isZero();
        assertThat(TestData.picture(file).rgb(0, 0)).isEqualTo(0xFFFFFF);
        assertThat(level(file, 1)).isCloseTo(second, within(1e-3));
    }

    /** The kinds of extra band are: 0 unspecified, 1 premultiplied alpha, 2 straight alpha. */
    @ParameterizedTest
    @CsvSource({
        "0, 1, 1, , 80, 0",
        "0, 4, 1, , 30, 204",
        "0, 8, 1, , 33, 204",
        "0, 16, 1, , 3333, 204",
        "0, 8, 2, 2, ff33, 204",
        "1, 16, 1, , 0103, 1.0078",
        "2, 8, 4, 0, 33333300, 51",
        "2, 8, 4, 1, 33333366, 204",
        "2, 8, 4, 2, 00000033, 204",
        "5, 8, 4, , 00ff0033, 136"
    })
    void everyKindOfTiffPictureHasItsTone(
            int photometric, int bits, int bands, Integer extra, String pixel, double grey) {
        Map<Integer, Integer> tags = extra == null
                ? Map.of(PHOTOMETRIC, photometric, BITS, bits, BANDS, bands)
                : Map.of(PHOTOMETRIC, photometric, BITS, bits, BANDS, bands, EXTRA_BAND, extra);

        assertThat(level(tiff(1, 1, HexFormat.of().parseHex(pixel), tags), 0))
                .isCloseTo(grey, within(bands > 3 ? 0.5 : 1e-3));
    }
}
