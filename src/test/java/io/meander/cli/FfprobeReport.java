package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What ffprobe finds in a file, when it reads all of it. */
public record FfprobeReport(JsonNode report) {
    public static FfprobeReport of(Path file) throws IOException, InterruptedException {
        return by(TestData.program("ffprobe"), file);
    }

    static FfprobeReport by(Path program, Path file) throws IOException, InterruptedException {
        String entries = "stream:packet=codec_type,pts_time";
        Process ffprobe = new ProcessBuilder(
                        program.toString(), "-v", "error", "-of", "json", "-show_entries", entries, "file:" + file)
                .start();
        JsonNode report = new ObjectMapper().readTree(ffprobe.getInputStream());
        assertThat(ffprobe.getErrorStream()).isEmpty();
        assertThat(ffprobe.waitFor()).isZero();
        return new FfprobeReport(report);
    }

    /** A field of the video stream. */
    public String video(String field) {
        return all("streams", "video").get(0).path(field).asText();
    }

    public String size() {
        return video("width") + "x" + video("height");
    }

    /** A field of each track of sound. */
    List<String> sounds(String field) {
        return all("streams", "audio").stream()
                .map(track -> track.path(field).asText())
                .toList();
    }

    /** Those of the frames, in seconds and in order. */
    public double[] times() {
        return all("packets", "video").stream()
                .mapToDouble(packet -> packet.path("pts_time").asDouble())
                .sorted()
                .toArray();
    }

    private List<JsonNode> all(String section, String type) {
        return report.path(section)
                .valueStream()
                .filter(entry -> entry.path("codec_type").asText().equals(type))
                .toList();
    }
}
