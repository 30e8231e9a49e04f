package io.meander.format.image;

import static io.meander.testing.ImageBytes.encode;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.testing.ImageBytes;
import io.meander.testing.TestData;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageDecoderTest {
    /** The left half has a grey of 0.4, and the right half is white. */
    private static byte[] halves(String format) throws IOException {
        BufferedImage image = new BufferedImage(64, 32, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 64 * 32; i++) {
            image.setRGB(i % 64, i / 64, i % 64 < 32 ? 0xCC3333 : 0xFFFFFF);
        }
        return encode(image, format);
    }

    private static void assertRefused(byte[] bytes, InputLimits limits, Code code, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> ImageDecoder.read(bytes, limits))
                .withMessageContaining(words)
                .satisfies(problem -> assertThat(problem.code()).isEqualTo(code));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "tiff", "bmp", "gif"})
    void greyIsTheMeanOfRedGreenAndBlue(String format) throws IOException {
        GreyImage image = TestData.decode(halves(format));

        assertThat(new int[] {image.width(), image.height()}).containsExactly(64, 32);
        assertThat(image.at(5, 20)).isCloseTo(0.4f, within(0.01f));
        assertThat(image.at(60, 20)).isCloseTo(1, within(0.01f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "tiff", "bmp"})
    void aGreyFileKeepsItsStoredLevels(String format) throws IOException {
        BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setSample(0, 0, 0, 51);

        assertThat(TestData.decode(encode(image, format)).at(0, 0)).isCloseTo(0.2f, within(0.005f));
    }

    @Test
    void transparencyIsLaidOnWhite() throws IOException {
        BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(1, 0, 0x33000000);

        GreyImage grey = TestData.decode(encode(image, "png"));

        assertThat(new float[] {grey.at(0, 0), grey.at(1, 0)}).containsExactly(new float[] {1, 0.8f}, within(1e-6f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P5 2 1 255\n\u0033\u00ff",
                "P5\n# a comment\n2 1\n1000\n\u0000\u00c8\u0003\u00e8",
                "P2\r\n2 1\r\n5\r\n1 5",
                "P6 2 1 10\n\u0001\u0002\u0003\n\n\n",
                "P3 2 1 5 3 0 0 5 5 5\n"
            })
    void everyKindOfPgmAndPpmIsRead(String file) {
        GreyImage image = TestData.decode(file.getBytes(ISO_8859_1));

        assertThat(new float[] {image.at(0, 0), image.at(1, 0)}).containsExactly(0.2f, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"P5 2 2 255\nabc", "P5 0 2 255\n", "P5 2 x", "P2 1 1 5 6", "P5 1 1 70000\nab", "P5 -1 1 9 a"})
    void aBrokenPgmIsRefused(String file) {
        assertRefused(file.getBytes(ISO_8859_1), TestData.LIMITS, Code.BAD_IMAGE, "damaged or cut off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "tiff", "bmp", "gif"})
    void aCutOffFileIsNamedAsSuch(String format) throws IOException {
        byte[] whole = halves(format);
        for (int tenths : new int[] {2, 5, 9}) {
            assertRefused(Arrays.copyOf(whole, whole.length * tenths / 10), TestData.LIMITS, Code.BAD_IMAGE, "cut off");
        }
    }

    /** A stream checks frames that it then skips, and send checks all files before the first goes. */
    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "tiff", "bmp", "gif", "webp"})
    void aCutAnywhereIsNamedAndOneAtTheEndIsFoundWithoutDecoding(String format) throws IOException {
        byte[] whole = format.equals("webp") ? ImageBytes.webp(64, 32, 99) : halves(format);
        for (int length = ImageFormat.SIGNATURE_BYTES; length < whole.length - 4; length += 1 + length / 9) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatExceptionOfType(InputException.class)
                    .as("%d of %d bytes", length, whole.length)
                    .isThrownBy(() -> ImageDecoder.read(cut, TestData.LIMITS))
                    .withMessageContaining("cut off");
        }
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> ImageDecoder.readSize(Arrays.copyOf(whole, whole.length - 5), TestData.LIMITS))
                .withMessageContaining("cut off");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"P6 1 1 255\n\u00cc\u0033\u0000", "P3 1 1 5 4 1 0", "P6 1 1 65535\n\u00cc\u00cc33\u0000\u0000"})
    void aPpmKeepsItsColours(String file) {
        Picture picture = TestData.picture(file.getBytes(ISO_8859_1));

        assertThat(picture.rgb(0, 0)).isEqualTo(0xCC3300);
        assertThat(picture.lightness().at(0, 0)).isEqualTo(1 / 3f);
    }

    @Test
    void anImageThatIsTooLargeIsRefusedFromItsHeader() throws IOException {
        assertRefused(halves("png"), new InputLimits(2047, 1), Code.TOO_LARGE, "64 x 32");
        assertRefused("P5 99999 99999 255\n".getBytes(ISO_8859_1), TestData.LIMITS, Code.TOO_LARGE, "99999 x 99999");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                 | it is empty
            plain words                        | no known image format; use PNG
            %PDF-1.7                           | no known image format, but is a PDF document; export the page
            ....ftypheic....mif1heic           | a HEIC photo; export it as JPEG
            ....ftypmif1....mif1avif           | an AVIF image
            ....ftypisom                       | a video; give it to "meander send"
            <?xml version="1.0"?><!-- --><svg> | an SVG drawing; export it as PNG
            <!DOCTYPE html><body><svg>         | a web page
            """)
    void anythingElseIsRefused(String file, String words) {
        assertRefused(file.getBytes(ISO_8859_1), TestData.LIMITS, Code.BAD_IMAGE, words);
    }

    /** The eight files show one scene, but for a digit in the middle. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
    void photosAreTurnedUpright(int orientation) throws IOException {
        GreyImage upright = TestData.image("formats/exif/Landscape_1.jpg");
        GreyImage turned = TestData.image("formats/exif/Landscape_" + orientation + ".jpg");

        assertThat(turned.width()).isEqualTo(upright.width());
        double difference = 0;
        for (int row = 0; row < upright.height(); row++) {
            for (int column = 0; column < upright.width(); column++) {
                difference += Math.abs(upright.at(column, row) - turned.at(column, row));
            }
        }
        assertThat(difference / upright.width() / upright.height()).isLessThan(0.03);
    }

    /** The mean grey, of 255, by Pillow 9.4 and Little CMS. */
    @ParameterizedTest
    @CsvSource({
        "cmyk.jpg, 14.4",
        "progressive.jpg, 119.2",
        "flower.webp, 115.3",
        "gray16.tif, 1.5",
        "pngsuite/basn0g16.png, 143.9",
        "pngsuite/basn6a16.png, 208.5",
        "pngsuite/tbbn0g04.png, 171.7",
        "pngsuite/tbbn3p08.png, 170.3",
        "pngsuite/tbrn2c08.png, 170.3",
        "pngsuite/tbwn0g16.png, 171.7",
        "pngsuite/tm3n3p02.png, 170.0"
    })
    void filesFromOtherProgramsHaveTheTonesThatPillowFinds(String name, double grey) throws IOException {
        assertThat(255 * TestData.image("formats/" + name).lightness().meanTone())
                .isCloseTo(grey, within(1.0));
    }

    @Test
    void realRastersAreMassOrNameTheirNegativeValues() throws IOException {
        Density mass = TestData.picture(Files.readAllBytes(TestData.file("formats/geotiff_nodata.tif")))
                .darkness();

        assertThat(mass.total()).isCloseTo(0.75000, within(1e-4));
        assertRefused(
                Files.readAllBytes(TestData.file("formats/float32.tif")),
                TestData.LIMITS,
                Code.BAD_IMAGE,
                "7491 negative");
    }

    @Test
    void filesFromOtherProgramsAreRead() throws IOException {
        try (Stream<Path> suite = Files.list(TestData.file("formats/pngsuite"))) {
            Stream<Path> others = Stream.of("cmyk.jpg", "flower.webp", "gray16.tif", "progressive.jpg")
                    .map(name -> TestData.file("formats/" + name));
            for (Path file : Stream.concat(suite, others).toList()) {
                GreyImage image = TestData.decode(Files.readAllBytes(file));
                assertThat(image.darkness().total() / image.width() / image.height())
                        .as(file.toString())
                        .isStrictlyBetween(0.0, 1.0);
            }
        }
    }
}
