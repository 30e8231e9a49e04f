package io.meander.cli;

import static io.meander.testing.ImageBytes.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.InputException.Code;
import io.meander.format.json.Json;
import io.meander.testing.MeasuredDrawing;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Image files at the edges of what can be drawn, through the command. */
class OddImagesTest {
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int render(String name, byte[] file, String shape) throws IOException {
        String input = Files.write(folder.resolve(name), file).toString();
        return Main.run(
                new PrintWriter(err, true),
                "render",
                input,
                "-o",
                folder.resolve("out.json").toString(),
                "--points",
                "50",
                "--shape",
                shape);
    }

    private MeasuredDrawing result() throws IOException {
        return MeasuredDrawing.of(Json.readObject(Files.readAllBytes(folder.resolve("out.json")), Code.BAD_UPDATE))
                .assertAdmissible();
    }

    /** A PNG that is white but for its last pixel. */
    private static byte[] white(int width, int height, int last) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, width * height)
                .forEach(i -> image.setRGB(i % width, i / width, i + 1 < width * height ? 0xFFFFFF : last));
        return encode(image, "png");
    }

    @ParameterizedTest
    @CsvSource({"dot.png, 30, 20", "strip.PNG, 1, 40", "strip.jpg, 40, 1", "no-extension, 2, 2"})
    void oneDarkPixelTakesAllPointsWhateverTheFileIsCalled(String name, int width, int height) throws IOException {
        assertThat(render(name, white(width, height, 0), "dots")).isZero();
        assertThat(Arrays.stream(result().x())).hasSize(50).allMatch(x -> x >= width - 1);
        assertThat(Arrays.stream(result().y())).allMatch(y -> y >= height - 1);

        assertThat(render(name, white(width, height, 0), "curve")).isZero();
        assertThat(result().x()).hasSize(50);
    }

    @Test
    void allWhiteIsAnError() throws IOException {
        assertThat(render("white.png", white(9, 9, 0xFFFFFF), "dots")).isEqualTo(2);
        assertThat(err.toString()).contains("white.png", "nothing to draw");
    }
}
