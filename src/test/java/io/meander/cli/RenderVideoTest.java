package io.meander.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.density.GreyImage;
import io.meander.format.image.PnmCodec;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenderVideoTest {
    private static final String CLIP = "-f lavfi -i testsrc=size=64x48:rate=30000/1001:duration=0.2 ";

    @TempDir
    Path folder;

    private CommandRunner runner;

    @BeforeEach
    void openShell() {
        runner = new CommandRunner(folder);
    }

    private void ffmpeg(String line) throws Exception {
        TestData.ffmpeg((Object[]) runner.arguments(line));
    }

    private void render(String line) {
        assertThat(runner.run("render " + line + " --points 60"))
                .as(runner.err())
                .isZero();
    }

    private FfprobeReport probe(String name) throws Exception {
        return FfprobeReport.of(runner.file(name));
    }

    private GreyImage image(String name) throws IOException {
        return TestData.decode(Files.readAllBytes(runner.file(name)));
    }

    private List<JsonNode> lines(String name) throws IOException {
        List<JsonNode> messages = new ArrayList<>();
        for (String line : Files.readAllLines(runner.file(name))) {
            messages.add(new ObjectMapper().readTree(line));
        }
        return messages;
    }

    @Test
    void aVideoKeepsItsFramesItsRateAndAllItsSound() throws Exception {
        ffmpeg(CLIP + "-f lavfi -i sine=duration=0.1 -f lavfi -i sine=duration=0.5 -map 0 -map 1 -map 2"
                + " -c:a:0 pcm_s16le -c:a:1 ac3 -avoid_negative_ts make_non_negative ~in.mkv");

        render("~in.mkv -o ~out.mp4 ~out.webm ~out.jsonl");

        FfprobeReport out = probe("out.mp4");
        assertThat(out.times()).hasSize(6);
        assertThat(out.video("avg_frame_rate")).isEqualTo("30000/1001");
        assertThat(out.video("color_space") + " " + out.video("color_range")).isEqualTo("bt709 tv");
        assertThat(out.sounds("codec_name")).containsExactly("aac", "ac3");
        assertThat(Double.parseDouble(out.sounds("duration").get(1))).isCloseTo(0.5, within(0.05));
        assertThat(Files.readString(runner.file("out.mp4"), ISO_8859_1)).containsSubsequence("moov", "mdat");
        assertThat(probe("out.webm").sounds("codec_name")).containsExactly("opus", "opus");
        assertThat(lines("out.jsonl"))
                .extracting(line -> line.get("start").asText())
                .containsExactly("cold", "warm", "warm", "warm", "warm", "warm");
        assertThat(runner.err()).hasLineCount(1).contains("6 frames");
    }

    @Test
    void framesKeepTheirOwnTimesAndTheirDistanceFromTheSound() throws Exception {
        ffmpeg("-itsoffset 0.4 -f lavfi -i testsrc=size=64x48:rate=25:duration=1 -f lavfi -i sine=duration=1"
                + " -vf select=lt(n\\,3)+not(mod(n\\,7)) -c:v libx264 -c:a aac ~in.ts");

        render("~in.ts -o ~out.mp4");

        assertThat(timesAfterSound("out.mp4")).hasSize(6).containsExactly(timesAfterSound("in.ts"), within(0.002));
    }

    private double[] timesAfterSound(String name) throws Exception {
        FfprobeReport probe = probe(name);
        double start = Double.parseDouble(probe.sounds("start_time").get(0));
        return Arrays.stream(probe.times()).map(time -> time - start).toArray();
    }

    @Test
    void twoFramesWithOneTimeAreNoDamage() throws Exception {
        ffmpeg(CLIP + "-c:v ffv1 ~slow.mkv");
        ffmpeg("-itsscale 0.01 -i ~slow.mkv -c copy ~in.mkv");
        assertThat(probe("in.mkv").times()).startsWith(0, 0);

        render("~in.mkv -o ~out.mp4");

        assertThat(probe("out.mp4").times()).hasSize(6);
    }

    @Test
    void aTurnedVideoWithWidePixelsIsDrawnAsAPlayerShowsIt() throws Exception {
        ffmpeg("-f lavfi -i color=white:size=48x32:duration=0.08,drawbox=0:0:24:16:black:fill,setsar=2 ~flat.mp4");
        // The track's matrix is set here, as no way to do so is common to all releases of ffmpeg.
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(runner.file("flat.mp4")));
        int matrix = Files.readString(runner.file("flat.mp4"), ISO_8859_1).lastIndexOf("tkhd") + 44;
        file.position(matrix).asIntBuffer().put(new int[] {0, -1 << 16, 0, 1 << 16, 0});
        Files.write(runner.file("in.mp4"), file.array());

        render("~in.mp4 -o ~out.mp4");

        assertThat(probe("out.mp4").size()).isEqualTo("32x96");
        ffmpeg("-i ~in.mp4 -frames:v 1 -vf scale=2:2:flags=area ~in.pgm");
        ffmpeg("-i ~out.mp4 -frames:v 1 -vf scale=2:2:flags=area ~out.pgm");
        for (int k = 0; k < 4; k++) {
            assertThat(image("out.pgm").at(k % 2, k / 2))
                    .isCloseTo(image("in.pgm").at(k % 2, k / 2), within(0.25f));
        }
    }

    @Test
    void aPlayerSeesTheColoursThatWerePainted() throws Exception {
        ffmpeg("-f lavfi -i color=0xD02010:size=64x48:duration=0.04 ~in.mp4");

        render("~in.mp4 --color -o ~out.mp4 ~out.y4m ~out.gif ~out.png");

        for (String name : List.of("out.png", "out.mp4", "out.y4m", "out.gif")) {
            ffmpeg("-i ~" + name + " -vf scale=flags=accurate_rnd+full_chroma_int,format=rgb24,"
                    + "scale=1:1:flags=area+accurate_rnd -f rawvideo ~" + name + ".rgb");
            byte[] seen = Files.readAllBytes(runner.file(name + ".rgb"));
            byte[] painted = Files.readAllBytes(runner.file("out.png.rgb"));
            for (int channel = 0; channel < 3; channel++) {
                assertThat(seen[channel] & 255).as(name).isCloseTo(painted[channel] & 255, within(4));
            }
        }
    }

    @Test
    void framesWithoutMassAreBlankAtTheStartToo() throws Exception {
        ffmpeg("-f lavfi -i color=white:size=64x48:duration=0.2 -crf 0"
                + " -vf drawbox=8:8:32:32:black:fill:enable='between(n,2,3)' ~in.mp4");

        render("~in.mp4 -o ~%d.png ~out.jsonl");

        List<Boolean> isBlank = new ArrayList<>();
        for (int frame = 1; frame <= 5; frame++) {
            isBlank.add(image(frame + ".png").darkness().total() == 0);
        }
        assertThat(isBlank).containsExactly(true, true, false, false, true);
        assertThat(lines("out.jsonl").get(2).get("start").asText()).isEqualTo("cold");
    }

    @Test
    void anAnimatedGifKeepsItsPausesAndStillGivesOnePicture() throws Exception {
        ffmpeg("-f lavfi -i testsrc=size=33x25:rate=10:duration=0.5 -vf select=not(eq(n\\,2))"
                + " -final_delay 150 ~in.gif");

        render("~in.gif -o ~out.gif");
        render("~in.gif -o ~first.svg");

        assertThat(probe("out.gif").times()).containsExactly(0, 0.1, 0.3, 0.4);
        assertThat(probe("out.gif").video("duration")).isEqualTo("1.900000");
        assertThat(runner.file("first.svg")).content().startsWith("<svg");
    }

    @Test
    void imagesAreFramesInAFolderByAPatternOrAlone() throws Exception {
        Files.createDirectory(runner.file("in"));
        for (String name : List.of("010", "007", "x")) {
            int width = name.equals("007") ? 40 : 50;
            Files.write(runner.file("in/" + name + ".pgm"), PnmCodec.writePgm(TestScenes.spot(width, 30, 0)));
        }

        render("~in -o ~all.jsonl");
        render("~in/%03d.pgm -o ~some.jsonl ~some.y4m --fps 23.976");
        render("~in/x.pgm -o ~one.jsonl ~one.svg");

        assertThat(lines("all.jsonl")).hasSize(3);
        assertThat(lines("some.jsonl"))
                .extracting(line -> line.get("width").asInt())
                .containsExactly(40, 50);
        assertThat(runner.file("some.y4m")).content(ISO_8859_1).startsWith("YUV4MPEG2 W40 H30 F24000:1001 ");
        assertThat(lines("one.jsonl")).hasSize(1);
        assertThat(runner.run("render ~in -o ~in/%03d.pgm")).isEqualTo(2);
        assertThat(runner.err()).contains("007.pgm is the input");
    }

    @Test
    void aVideoCanBeScaledAndThinnedOut() throws Exception {
        ffmpeg("-f lavfi -i testsrc=size=64x48:rate=30:duration=1 ~in.mp4");

        render("~in.mp4 -o ~out.y4m --scale 100x24 --fps 4");

        assertThat(probe("out.y4m").size()).isEqualTo("32x24");
        assertThat(probe("out.y4m").times()).containsExactly(0, 0.25, 0.5, 0.75);
    }

    @Test
    void namesAreOnlyNames() throws Exception {
        ffmpeg(CLIP + "-f lavfi -i sine=duration=0.1 -frames:v 2 ~in.mp4");
        Path odd = Files.createDirectory(runner.file("%d *"));
        ffmpeg(CLIP + "-frames:v 1 ~in.tga");
        Path still = Files.move(runner.file("in.tga"), odd.resolve("%d.tga"));
        Path video = Files.move(runner.file("in.mp4"), odd.resolve("-i concat:a|b 100% '$(c)' \"%d\".mp4"));

        for (Path input : List.of(still, video)) {
            StringWriter err = new StringWriter();
            int code = Main.run(new PrintWriter(err), "render", input.toString(), "-o", input + ".mov", "--points=60");
            assertThat(code).as(err.toString()).isZero();
        }

        assertThat(FfprobeReport.of(Path.of(still + ".mov")).times()).hasSize(1);
        assertThat(FfprobeReport.of(Path.of(video + ".mov")).sounds("codec_name"))
                .containsExactly("aac");
        assertThat(odd.toFile().list()).hasSize(4);
    }

    @Test
    void whatCannotBeDoneIsOneLineAndChangesNothing() throws Exception {
        ffmpeg(CLIP + "-movflags faststart ~in.mp4");
        ffmpeg(CLIP + "-f lavfi -i sine=duration=0.1 -map 1 -map 0 -frames:v 1 -c:v png -disposition:v attached_pic"
                + " ~song.m4a");
        byte[] whole = Files.readAllBytes(runner.file("in.mp4"));
        Files.write(runner.file("cut.mp4"), Arrays.copyOf(whole, whole.length - 30));
        runner.write("old.mp4", "old");
        String cases = """
                ~song.m4a -o ~old.mp4                 | holds no video
                ~cut.mp4 -o ~old.mp4 ~new/%d.svg      | cut.mp4 is damaged or cut off
                ~in.mp4 -o ~old.mp4 ~one.png          | one.png holds one picture
                ~in.mp4 -o ~old.mp4 --max-pixels 999  | the video has 64 x 48 pixels
                ~in.mp4 -o ~old.mp4 --scale 99999     | too large for ffmpeg
                ~in.mp4 -o ~in.mp4                    | is the input
                ~%03d.png -o ~old.mp4                 | nor any file numbered so
                ~in.mp4 -o ~out.rm                    | .mp4, .m4v, .mov
                ~in.mp4 -o ~a.y4m --format png        | --format is for -o -
                ~in.mp4 -o - --format tiff            | use y4m, png
                ~in.mp4 -o ~a.y4m --fps 1/0           | --fps is "1/0"
                ~in.mp4 -o ~a.y4m --scale big         | --scale is "big"
                ~in.mp4 -o ~a.y4m --input-option ss   | NAME=VALUE
                """;

        for (String line : cases.lines().toList()) {
            String[] parts = line.split(" +\\| ", -1);
            assertThat(runner.run("render " + parts[0] + " --points 60"))
                    .as(line)
                    .isEqualTo(2);
            assertThat(runner.err()).hasLineCount(1).contains(parts[1]);
        }

        assertThat(runner.names("")).containsExactlyInAnyOrder("in.mp4", "song.m4a", "cut.mp4", "old.mp4");
        assertThat(runner.file("old.mp4")).hasContent("old");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }
}
