package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.image.PnmCodec;
import io.meander.service.harness.JarProcess;
import io.meander.testing.TestScenes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar's results must not depend on the number of cores. */
class CoresIT {
    @TempDir
    Path folder;

    @Test
    void framesGiveTheSameNumbersOnAnyNumberOfCores() throws Exception {
        Path frames = Files.createDirectory(folder.resolve("frames"));
        for (int time = 0; time < 4; time++) {
            Files.write(frames.resolve(time + ".pgm"), PnmCodec.writePgm(TestScenes.spot(320, 240, 5 * time)));
        }

        String alone = render(1);

        assertThat(alone.lines()).hasSize(4);
        assertThat(render(7)).isEqualTo(alone);
    }

    private String render(int cores) throws Exception {
        List<String> java = List.of("-XX:ActiveProcessorCount=" + cores);
        try (JarProcess render = JarProcess.startWithJava(folder, java, "render", "frames", "-o", "out.jsonl")) {
            assertThat(render.exitCode()).as(render.errors()).isZero();
        }
        return Files.readString(folder.resolve("out.jsonl")).replaceAll("\"solveMillis\":[\\d.]+", "");
    }
}
