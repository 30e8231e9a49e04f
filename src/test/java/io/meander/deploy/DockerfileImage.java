package io.meander.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The image's settings, as read from the Dockerfile. */
final class DockerfileImage {
    private DockerfileImage() {}

    /** The arguments of an instruction that occurs exactly once. */
    static String instruction(String name) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/main/docker/Dockerfile")).stream()
                .filter(line -> line.startsWith(name + " "))
                .toList();
        assertThat(lines).as(name).hasSize(1);
        return lines.get(0).substring(name.length() + 1);
    }

    /** Where target/meander.jar is in the image. */
    static String jar() throws IOException {
        assertThat(instruction("COPY")).contains("target/meander.jar ");
        return instruction("COPY").replaceFirst(".* ", "");
    }
}
