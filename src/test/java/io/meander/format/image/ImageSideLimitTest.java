package io.meander.format.image;

import static io.meander.testing.ImageBytes.TILE_HEIGHT;
import static io.meander.testing.ImageBytes.TILE_WIDTH;
import static io.meander.testing.ImageBytes.blackPng;
import static io.meander.testing.ImageBytes.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import io.meander.engine.InputLimits;
import io.meander.testing.ImageBytes;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Small files that would take much memory by the length of one side. {@link ImageDecoder#readSize} decodes nothing. */
class ImageSideLimitTest {
    private static void assertRefused(byte[] file, String words) {
        assertThatThrownBy(() -> ImageDecoder.readSize(file, TestData.LIMITS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aSideOfMillionsIsRefusedFromTheHeaderWithALimitThatWouldAllowIt() throws IOException {
        for (byte[] file : List.of(blackPng(6_000_000, 1), blackPng(1, 6_000_000), join("P5 6000000 2 255 ", 0))) {
            assertRefused(file, "the limit for one side is 4000000; scale it down, or raise --max-pixels to 384000000");
        }

        assertThat(ImageDecoder.readSize(blackPng(6_000_000, 1), new InputLimits(384_000_000, 1))
                        .width())
                .isEqualTo(6_000_000);
        assertThat(ImageDecoder.readSize(blackPng(8000, 1), new InputLimits(8000, 1))
                        .width())
                .isEqualTo(8000);
    }

    @Test
    void aTileMayBeWiderThanItsPictureButNotByMillions() {
        byte[] file = ImageBytes.tiff(16, 16, new byte[512 * 16], Map.of(TILE_WIDTH, 512, TILE_HEIGHT, 16));
        assertThat(TestData.picture(file).width()).isEqualTo(16);

        int entry = new String(file, StandardCharsets.ISO_8859_1).indexOf("\1B\0\3");
        ByteBuffer.wrap(file).putShort(entry + 2, (short) 4).putInt(entry + 8, 1 << 28);

        assertRefused(file, "its tiles are 268435456 pixels wide");
    }

    @Test
    void aBmpCannotHideALongerPng() throws IOException {
        assertThat(TestData.picture(bmpAround(blackPng(16, 4))).width()).isEqualTo(16);

        assertRefused(bmpAround(blackPng(50_000_000, 1)), "not the 16 x 4 that its header gives");
    }

    private static byte[] bmpAround(byte[] png) {
        ByteBuffer file = ByteBuffer.allocate(54 + png.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put(join("BM")).putInt(file.capacity()).putInt(0).putInt(54);
        file.putInt(40).putInt(16).putInt(4).putInt(1).putInt(5).putInt(png.length);
        return file.put(54, png).array();
    }

    @Test
    void aWebpCannotHideALargerPicture() {
        byte[] file = ImageBytes.webp(16, 4, 100, "EXIF", ImageBytes.exif(1));
        assertThat(TestData.picture(file).width()).isEqualTo(16);

        int size = new String(file, StandardCharsets.ISO_8859_1).indexOf("VP8L") + 9;
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(size, 16_000 | 3 << 14);

        assertRefused(file, "not the 16 x 4 that its header gives");
    }
}
