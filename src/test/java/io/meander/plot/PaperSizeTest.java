package io.meander.plot;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperSizeTest {
    @ParameterizedTest
    @CsvSource({
        "A0, 1189, 841",
        "a6, 148, 105",
        "Letter, 279.4, 215.9",
        "legal, 355.6, 215.9",
        "tabloid, 431.8, 279.4",
        "100x150, 100, 150",
        "10 x 15 cm, 100, 150",
        "8.5inX200mm, 215.9, 200"
    })
    void namedSizesTurnForAWidePictureAndGivenOnesDoNot(String text, double width, double height) {
        PageLayout page = new SheetSetup(PaperSize.parse(text), 0, 1).pageFor(3, 2);

        assertThat(new double[] {page.width(), page.height()}).containsExactly(width, height);
    }
}
