package io.meander.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColorImageTest {
    private static BufferedImage noise(int type) {
        BufferedImage image = new BufferedImage(7, 40, type);
        image.setRGB(0, 0, 7, 40, new Random(type).ints(280).toArray(), 0, 7);
        return image;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
    void itsMassIsThatOfTheGreyImageForEveryTypeOfBufferedImage(int type) {
        BufferedImage image = noise(type);

        assertThat(ColorImage.of(image).darkness())
                .usingRecursiveComparison()
                .isEqualTo(GreyImage.of(image).darkness());
        assertThat(ColorImage.of(image).lightness())
                .usingRecursiveComparison()
                .isEqualTo(GreyImage.of(image).lightness());
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_3BYTE_BGR,
                BufferedImage.TYPE_4BYTE_ABGR,
                BufferedImage.TYPE_4BYTE_ABGR_PRE,
                BufferedImage.TYPE_INT_ARGB
            })
    void itsColoursAreLaidOnWhite(int type) {
        BufferedImage image = noise(type);
        ColorImage picture = ColorImage.of(image);

        for (int i = 0; i < 280; i++) {
            int argb = image.getRGB(i % 7, i / 7);
            for (int shift = 0; shift < 24; shift += 8) {
                double expected = 255 - (argb >>> 24) / 255.0 * (255 - (argb >> shift & 255));
                assertThat((double) (picture.rgb(i % 7, i / 7) >> shift & 255)).isCloseTo(expected, within(0.5));
            }
        }
    }
}
