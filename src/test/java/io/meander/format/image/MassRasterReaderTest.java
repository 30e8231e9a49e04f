package io.meander.format.image;

import static io.meander.testing.ImageBytes.BANDS;
import static io.meander.testing.ImageBytes.BITS;
import static io.meander.testing.ImageBytes.COMPRESSION;
import static io.meander.testing.ImageBytes.FORMAT;
import static io.meander.testing.ImageBytes.NODATA;
import static io.meander.testing.ImageBytes.PREDICTOR;
import static io.meander.testing.ImageBytes.TILE_HEIGHT;
import static io.meander.testing.ImageBytes.TILE_WIDTH;
import static io.meander.testing.ImageBytes.deflate;
import static io.meander.testing.ImageBytes.floats;
import static io.meander.testing.ImageBytes.join;
import static io.meander.testing.ImageBytes.tiff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.meander.InputException;
import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.testing.TestData;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MassRasterReaderTest {
    private static double[] masses(byte[] file) {
        Picture picture = TestData.picture(file);
        Density mass = picture.darkness();
        assertThat(picture.lightness()).isSameAs(mass);
        return IntStream.range(0, mass.width())
                .mapToDouble(column -> mass.at(column, 0))
                .toArray();
    }

    private static void assertRefused(byte[] file, String... words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> TestData.picture(file))
                .withMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource({
        "-9999, -9999",
        "-3.39999999999999996e+38, -3.4e38",
        "-3.40282e+38, -3.4028235e38",
        "nan, NaN",
        "-inf, -Infinity",
        "0.1, 0.1"
    })
    void floatsAreMassAndNodataAndNanAreNone(String tag, float missing) {
        byte[] file = tiff(4, 1, floats(1500.5f, missing, Float.NaN, 1e-9f), Map.of(BITS, 32, FORMAT, 3, NODATA, tag));

        assertThat(masses(file)).containsExactly(1500.5, 0, 0, 1e-9f);
        assertThat(TestData.picture(file).rgb(0, 0)).isZero();
        assertThat(TestData.picture(file).rgb(1, 0)).isEqualTo(0xFFFFFF);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 8, -128, 7f80, 127",
        "2, 16, -32768, 01008000, 256",
        "2, 32, -1, 00010000ffffffff, 65536",
        "1, 8, 255, 07ff, 7",
        "1, 16, 65535, 8000ffff, 32768",
        "1, 32, nan, 8000000000000000, 2147483648",
        "3, 16, nan, 42007e00, 3",
        "3, 64, -2, 4008000000000000c000000000000000, 3"
    })
    void otherKindsOfNumberAreMassToo(int format, int bits, String nodata, String pixels, double first) {
        assertThat(masses(tiff(
                        2, 1, HexFormat.of().parseHex(pixels), Map.of(BITS, bits, FORMAT, format, NODATA, nodata))))
                .containsExactly(first, 0);
    }

    /** The predictor sorts a row's bytes by significance, and stores the differences between them. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeflatedTileWithThePredictorForFloatsIsRead(boolean isBig) throws IOException {
        byte[] row = floats(Arrays.copyOf(new float[] {2.5f, 1e6f, 0.1f}, 16));
        byte[] tile = new byte[16 * row.length];
        byte last = 0;
        for (int i = 0; i < row.length; i++) {
            byte next = row[4 * (i % 16) + i / 16];
            tile[i] = (byte) (next - last);
            last = next;
        }
        Map<Integer, Integer> tags =
                Map.of(BITS, 32, FORMAT, 3, COMPRESSION, 8, PREDICTOR, 3, TILE_WIDTH, 16, TILE_HEIGHT, 16);

        assertThat(masses(tiff(isBig, 3, 2, deflate(tile), tags))).containsExactly(2.5, 1e6, 0.1f);
    }

    @Test
    void negativeAndInfiniteValuesAreCountedAndTheFirstIsShown() {
        assertRefused(
                tiff(
                        3,
                        2,
                        floats(1, -0f, -9, 2, -0.1f, Float.POSITIVE_INFINITY),
                        Map.of(BITS, 32, FORMAT, 3, NODATA, "-9")),
                "2 negative or infinite values, the first -0.1 at column 1, row 1");
        assertRefused(tiff(1, 1, join(0xFF, 0xFE), Map.of(BITS, 16, FORMAT, 2)), "1 negative", "-2 at column 0");
    }

    @Test
    void whatCannotBeReadIsNamedWithAdvice() {
        assertRefused(
                tiff(1, 1, floats(1, 2), Map.of(BITS, 32, FORMAT, 3, BANDS, 2)), "2 bands", "gdal_translate -b 1");
        assertRefused(tiff(1, 1, join(1), Map.of(COMPRESSION, 50000)), "ZSTD compression", "Deflate");
        assertRefused(tiff(1, 1, join(1), Map.of(50706, join(1, 4, 0, 0))), "raw file");
        assertRefused(tiff(1, 1, join(), Map.of(273, 0)), "sparse");
    }

    @Test
    void aFileCutWithinItsNodataValueIsNotReadWithoutIt() {
        byte[] whole = tiff(1, 1, floats(99999), Map.of(BITS, 32, FORMAT, 3, NODATA, "99999"));

        assertRefused(Arrays.copyOf(whole, whole.length - 2), "cut off");
    }
}
