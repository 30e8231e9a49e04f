package io.meander.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.image.PnmCodec;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Meander as a process of its own, between others. Only a hang takes as long as the limit. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipeTest {
    private static final byte[] FRAME = PnmCodec.writePgm(TestScenes.spot(40, 30, 0));

    @TempDir
    Path folder;

    @TempDir
    Path tools;

    private BashScripts bash;

    @BeforeEach
    void openBash() throws IOException {
        bash = new BashScripts(folder, tools);
    }

    @AfterEach
    void endProcesses() {
        bash.close();
    }

    private void makeClip() throws Exception {
        TestData.ffmpeg((Object[]) new CommandRunner(folder)
                .arguments("-f lavfi -i testsrc=size=96x64:rate=30000/1001:duration=0.1"
                        + " -f lavfi -i sine=duration=0.1 ~in.mp4"));
    }

    @Test
    void theRecipesRunAsTheyArePrinted() throws Exception {
        makeClip();
        List<String> recipes = Pattern.compile("(?s)```sh\\R(.*?)```")
                .matcher(Files.readString(Path.of("docs", "video.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(recipes).hasSize(2);

        for (String recipe : recipes) {
            bash.run(recipe);

            FfprobeReport out = FfprobeReport.of(folder.resolve("out.mp4"));
            assertThat(out.times()).hasSize(3);
            assertThat(out.video("r_frame_rate")).isEqualTo("30000/1001");
            assertThat(out.sounds("codec_name")).hasSize(recipe.contains("-c:a") ? 1 : 0);
            Files.delete(folder.resolve("out.mp4"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat in.mp4", "ffmpeg -v error -i in.mp4 -c copy -f mpegts -"})
    void aContainerFromAPipeKeepsItsSoundAndLeavesNoCopy(String writer) throws Exception {
        makeClip();

        bash.run(writer + " | meander render - -o out.mp4 - --points 60 | ffmpeg -v error -i - piped.mp4");

        assertThat(FfprobeReport.of(folder.resolve("out.mp4")).sounds("codec_name"))
                .containsExactly("aac");
        assertThat(FfprobeReport.of(folder.resolve("piped.mp4")).times()).hasSize(3);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.mp4", "out.mp4", "piped.mp4");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachFrameIsAnsweredBeforeTheNextIsSentAndAClosedPipeEndsTheRunQuietly(boolean isY4m) throws Exception {
        TestData.program("ffmpeg");
        Process meander = bash.start("exec meander render - -o - --format jsonl --points 60");
        OutputStream in = meander.getOutputStream();
        byte[] frame = isY4m ? ("FRAME\n" + "x".repeat(40 * 30)).getBytes(ISO_8859_1) : FRAME;
        in.write((isY4m ? "YUV4MPEG2 W40 H30 F25:1 Cmono\n" : "").getBytes(ISO_8859_1));

        try (BufferedReader out = meander.inputReader(UTF_8)) {
            for (String start : List.of("cold", "warm", "warm")) {
                in.write(frame);
                in.flush();
                assertThat(out.readLine()).startsWith("{").endsWith("}").contains(start);
            }
        }
        try {
            while (meander.isAlive()) {
                in.write(frame);
            }
        } catch (IOException e) {
            assertThat(meander.waitFor()).as("it has stopped reading").isZero();
        }

        assertThat(meander.waitFor()).isZero();
        assertThat(bash.errors()).isEmpty();
    }

    @Test
    void aStillImageAndATableComeThroughAPipeToo() throws Exception {
        Files.write(folder.resolve("in.pgm"), FRAME);

        bash.run("cat in.pgm | meander render /dev/stdin -o out.svg --points 60"
                + " && printf 'x,y\\n3,4\\n30,20\\n' | meander render - -o - --points 60 > out.png");

        assertThat(folder.resolve("out.svg")).content().startsWith("<svg");
        assertThat(folder.resolve("out.png")).content(ISO_8859_1).startsWith("\u0089PNG");
    }

    @Test
    void aSignalLeavesTheOutputsAsTheyWereAndNothingElse() throws Exception {
        TestData.program("ffmpeg");
        Files.writeString(folder.resolve("old.mp4"), "old");
        Process meander = bash.start("exec meander render testsrc=size=40x30 --input-format lavfi --points 60"
                + " -o old.mp4 new/%d.svg all.jsonl - --format jsonl");
        BufferedReader out = meander.inputReader(UTF_8);
        assertThat(out.readLine()).isNotNull();
        List<ProcessHandle> children = meander.children()
                .filter(child -> child.info().command().orElse("").endsWith("ffmpeg"))
                .toList();
        assertThat(children).hasSize(2);

        meander.toHandle().destroy();

        assertThat(meander.waitFor()).isEqualTo(143);
        assertThat(children).noneMatch(ProcessHandle::isAlive);
        assertThat(folder.toFile().list()).containsExactly("old.mp4");
        assertThat(folder.resolve("old.mp4")).hasContent("old");
        assertThat(bash.errors()).isEmpty();
    }

    @Test
    void withoutFfmpegAVideoIsRefusedBeforeAnyWork() throws Exception {
        Files.write(folder.resolve("in.pgm"), FRAME);

        assertThat(bash.start("PATH=" + tools + " meander render in.pgm -o out.mp4")
                        .waitFor())
                .isEqualTo(2);

        assertThat(bash.errors()).hasLineCount(1).contains("out.mp4 needs ffmpeg on the PATH; install ffmpeg");
    }
}
