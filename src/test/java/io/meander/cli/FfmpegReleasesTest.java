package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oldest and the newest ffmpeg that Meander supports, as {@code .ci/install} provides them. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FfmpegReleasesTest {
    private static final List<String> CONTAINERS =
            List.of("mp4", "mov", "mkv", "webm", "avi", "ts", "flv", "gif", "apng");

    @TempDir
    Path folder;

    @TempDir
    Path tools;

    @ParameterizedTest
    @ValueSource(strings = {"4.4", "9"})
    void aClipWithAGapAndSoundGoesIntoEveryContainer(String release) throws Exception {
        String releases = System.getenv("MEANDER_TEST_FFMPEG");
        assumeTrue(releases != null, "MEANDER_TEST_FFMPEG is not set");
        Path ffmpeg = Path.of(releases, release, "bin", "ffmpeg").toAbsolutePath();
        assumeTrue(Files.isExecutable(ffmpeg), ffmpeg + " is not installed");
        Files.createSymbolicLink(tools.resolve("ffmpeg"), ffmpeg);

        try (BashScripts bash = new BashScripts(folder, tools)) {
            bash.run("ffmpeg -v error -f lavfi -i testsrc=size=64x48:rate=25:duration=0.2"
                    + " -f lavfi -i 'anullsrc=channel_layout=5.1(side):duration=0.2'"
                    + " -vf 'select=not(eq(n\\,2))' -c:v ffv1 -c:a ac3 in.mkv");
            bash.run("cat in.mkv | meander render - --points 60 -o out.{" + String.join(",", CONTAINERS) + "}");

            assertThat(bash.errors()).hasLineCount(1).contains("4 frames (25 a second)");
            for (String container : CONTAINERS) {
                FfprobeReport out =
                        FfprobeReport.by(ffmpeg.resolveSibling("ffprobe"), folder.resolve("out." + container));
                double[] times = out.times();
                assertThat(times).as(container).hasSize(4);
                assertThat(times[2] - times[1]).as(container).isCloseTo(0.08, within(0.002));
                assertThat(out.sounds("codec_name")).as(container).hasSize(container.matches("gif|apng") ? 0 : 1);
            }

            // AAC in MP4 begins before time 0, which Matroska cannot.
            bash.run(
                    "ffmpeg -v error -f lavfi -i testsrc=size=64x48:rate=25:duration=0.16 -f lavfi -i sine=duration=0.2"
                            + " aac.mp4 && meander render aac.mp4 --points 60 -o again.mkv");
            double[] again = FfprobeReport.of(folder.resolve("again.mkv")).times();
            assertThat(Arrays.stream(again).map(time -> time - again[0]).toArray())
                    .containsExactly(new double[] {0, 0.04, 0.08, 0.12}, within(0.002));

            Process cut = bash.start("head -c 5000 in.mkv | meander render - --points 60 -o cut.jsonl");
            assertThat(cut.waitFor()).as(bash.errors()).isEqualTo(2);
            assertThat(bash.errors()).hasLineCount(1).contains("standard input is damaged or cut off");

            Process unknown = bash.start("meander render in.mkv --input-option colour=1 -o no.jsonl");
            assertThat(unknown.waitFor()).isEqualTo(2);
            assertThat(bash.errors()).hasLineCount(1).contains("ffmpeg " + release + ".", "option 'colour'");
        }
    }
}
