package io.meander;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.TestScenes;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
    @Test
    void theJavaExampleRunsAsItIsPrinted(@TempDir Path folder) throws Exception {
        Matcher example = Pattern.compile("(?s)```java\\R(.*?)```").matcher(Files.readString(Path.of("README.md")));
        assertThat(example.find()).isTrue();
        Files.writeString(folder.resolve("Follow.java"), example.group(1));
        for (int time = 0; time < 2; time++) {
            var scene = TestScenes.spot(160, 120, time);
            BufferedImage image = new BufferedImage(160, 120, BufferedImage.TYPE_BYTE_GRAY);
            for (int i = 0; i < 160 * 120; i++) {
                image.getRaster().setSample(i % 160, i / 160, 0, 255 * scene.at(i % 160, i / 160));
            }
            ImageIO.write(image, "png", folder.resolve(time + ".png").toFile());
        }

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process run = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), "Follow.java", "0.png", "1.png")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(run.getInputStream().readAllBytes())).containsSubsequence("cold: 4096", "warm: 4096");
        assertThat(run.waitFor()).isZero();
    }
}
