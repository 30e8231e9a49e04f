package io.meander.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.fit.Spec;
import io.meander.format.image.ImageDecoder;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Real photos and videos, and programs that not every machine has. A test that asks for a missing one is skipped. */
public final class TestData {
    public static final InputLimits LIMITS = new InputLimits(64_000_000, 262_144);

    private TestData() {}

    public static Path file(String name) {
        String folder = System.getenv("MEANDER_TEST_DATA");
        assumeTrue(folder != null && !folder.isEmpty(), "MEANDER_TEST_DATA is not set");
        Path file = Path.of(folder, name).toAbsolutePath();
        assertThat(file).exists();
        return file;
    }

    public static GreyImage image(String name) throws IOException {
        return decode(Files.readAllBytes(file(name)));
    }

    /** The grey levels of a picture, with or without colours. */
    public static GreyImage decode(byte[] image) {
        Density light = picture(image).lightness();
        float[] grey = new float[light.width() * light.height()];
        for (int i = 0; i < grey.length; i++) {
            grey[i] = (float) light.at(i % light.width(), i / light.width());
        }
        return GreyImage.of(light.width(), light.height(), grey);
    }

    public static Picture picture(byte[] image) {
        return ImageDecoder.read(image, LIMITS);
    }

    public static Spec spec(String json) {
        return SpecJson.read(Json.readObject(json.getBytes(StandardCharsets.UTF_8), Code.BAD_SPEC), LIMITS);
    }

    /** The first of {@code names} that is on the PATH. */
    public static Path program(String... names) {
        List<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .toList();
        assumeTrue(!found.isEmpty(), names[0] + " is not on the PATH");
        return found.get(0);
    }

    public static void ffmpeg(Object... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program("ffmpeg").toString(), "-nostdin", "-v", "error"));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        Process ffmpeg = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(ffmpeg.getInputStream().readAllBytes());
        assertThat(ffmpeg.waitFor()).as(output).isZero();
    }

    /** The first frames of a video as PGM files, which are left in a new folder under {@code scratch}. */
    public static List<byte[]> frames(String name, int most, Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, "frames");
        ffmpeg("-i", file(name), "-frames:v", most, "-pix_fmt", "gray", folder.resolve("%05d.pgm"));
        List<byte[]> frames = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path frame : files.sorted().toList()) {
                frames.add(Files.readAllBytes(frame));
            }
        }
        return frames;
    }
}
