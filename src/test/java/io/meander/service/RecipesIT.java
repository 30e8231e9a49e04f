package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.meander.density.GreyImage;
import io.meander.service.harness.JarProcess;
import io.meander.testing.TestData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs docs/recipes.md as a reader would. A section's {@code python} blocks are saved under the names in their first
 * lines, its {@code sh} blocks run after those of the introduction, and they must print its {@code text} blocks.
 */
class RecipesIT {
    /** The system's Python, since only that one sees Debian's packages. */
    private static final Path PYTHON = Path.of("/usr/bin/python3");

    private static List<String> sections;
    private static JarProcess service;
    private static Path bin;

    @TempDir
    Path folder;

    @BeforeAll
    static void serve(@TempDir Path home) throws IOException {
        sections = List.of(Files.readString(Path.of("docs", "recipes.md")).split("(?m)^## "));
        bin = Files.createDirectory(home.resolve("bin"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Files.writeString(
                        bin.resolve("meander"),
                        "#!/bin/sh\nexec '" + java + "' -jar '" + home.resolve("meander.jar") + "' \"$@\"\n")
                .toFile()
                .setExecutable(true);
        Files.createSymbolicLink(bin.resolve("python3"), PYTHON);
        service = JarProcess.serve(home);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        service.stop();
    }

    @Test
    void noRecipeIsLeftOut() {
        assertThat(sections.subList(1, sections.size()))
                .map(section -> section.lines().findFirst().orElseThrow())
                .containsExactly("kcat", "curl", "Python", "Between two ffmpeg commands");
    }

    @Test
    void kcat() throws Exception {
        follow("kcat", "kcat", "jq");
    }

    @Test
    void curl() throws Exception {
        follow("curl", "curl", "jq");

        assertThat(folder.resolve("second.svg")).content().contains("viewBox=\"0 0 320 240\"", "<path");
    }

    @Test
    void python() throws Exception {
        assumeTrue(
                Files.isExecutable(PYTHON)
                        && new ProcessBuilder(PYTHON.toString(), "-c", "import confluent_kafka, google.protobuf")
                                        .start()
                                        .waitFor()
                                == 0,
                "Python lacks confluent_kafka or protobuf");

        follow("Python", "curl", "protoc");
    }

    @Test
    void ffmpeg() throws Exception {
        follow("Between two ffmpeg commands", "ffprobe");

        GreyImage source = thumbnail("frame.png");
        GreyImage drawn = thumbnail("live.mp4");
        for (int cell = 0; cell < 6; cell++) {
            assertThat(Math.abs(drawn.at(cell, 0) - source.at(cell, 0)))
                    .as("the tone of bar %d", cell)
                    .isLessThan(0.15f);
        }
    }

    /** The mean grey of each of the test card's six bars, in a file's first frame. */
    private GreyImage thumbnail(String name) throws IOException, InterruptedException {
        Path small = folder.resolve(name + ".ppm"); // ffmpeg's own grey weighs the channels otherwise
        TestData.ffmpeg("-i", folder.resolve(name), "-frames:v", 1, "-vf", "scale=6:1:flags=area", small);
        return TestData.decode(Files.readAllBytes(small));
    }

    private void follow(String heading, String... tools) throws IOException, InterruptedException {
        TestData.program("bash");
        TestData.program("ffmpeg");
        Arrays.stream(tools).forEach(TestData::program);
        String recipe = sections.stream()
                .filter(section -> section.startsWith(heading))
                .findFirst()
                .orElseThrow();
        for (String program : blocks(recipe, "python")) {
            Files.writeString(folder.resolve(program.split("\\s", 3)[1]), program);
        }

        String printed = run(String.join("", blocks(sections.get(0) + recipe, "sh")));

        assertThat(printed).isNotEmpty().isEqualTo(String.join("", blocks(recipe, "text")));
    }

    private static List<String> blocks(String text, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(text)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private String run(String script) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script + "wait $(jobs -p)")
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH", bin + File.pathSeparator + System.getenv("PATH"),
                        "MEANDER_BOOTSTRAP", service.bootstrap(),
                        "MEANDER_URL", service.page().replaceFirst("/$", "")));
        Process bash = builder.start();
        try {
            bash.getOutputStream().close();
            boolean hasEnded = bash.waitFor(JarProcess.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            assertThat(hasEnded && bash.exitValue() == 0)
                    .as("it ends well, after %s%s", Files.readString(out), Files.readString(err))
                    .isTrue();
            return Files.readString(out);
        } finally {
            bash.descendants().forEach(ProcessHandle::destroyForcibly);
            bash.destroyForcibly();
        }
    }
}
