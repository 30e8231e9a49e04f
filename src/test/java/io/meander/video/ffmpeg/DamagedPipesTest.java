package io.meander.video.ffmpeg;

import static io.meander.testing.ImageBytes.join;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.engine.InputLimits;
import io.meander.testing.ParserFuzzer;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Feeds damaged ffmpeg output to its parsers. The log is untrusted too, as it quotes the input's metadata. */
class DamagedPipesTest {
    @Test
    void rawFrames() {
        byte[] frame = join("0,      40000,      40000,    40000,  24, 0x4f6c09dd\n", new byte[24]);
        assertThat(ParserFuzzer.fuzz(
                        4000, List.of(join("#tb 0: 1/1000000\n#dimensions 0: 3x2\n", frame, frame)), bytes -> {
                            RawFrameReader frames =
                                    new RawFrameReader(new ByteArrayInputStream(bytes), new InputLimits(6, 1));
                            for (int count = 0; frames.next().isPresent(); count++) {
                                assertThat(count).isLessThan(bytes.length);
                            }
                        }))
                .isPositive();
    }

    @Test
    void theLog() {
        String log = """
                [info] Input #0, mov,mp4, from a.mp4:
                [info]   Duration: 00:01:02.50, start: 0.000000
                [info]   Stream #0:1(und): Audio: aac (LC)
                [info] Stream mapping:
                [Parsed_showinfo_0 @ 0x1] [info] config in time_base: 1/12800, frame_rate: 25/1
                """;
        assertThat(ParserFuzzer.fuzz(
                        1000,
                        ParserFuzzer.texts(log),
                        bytes -> new String(bytes, StandardCharsets.UTF_8)
                                .lines()
                                .forEach(new VideoInfoParser())))
                .isZero();
    }
}
