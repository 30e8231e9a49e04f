package io.meander.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.cli.FfprobeReport;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import io.meander.video.AudioSource;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameWriterTest {
    private static final FrameRate NTSC = new FrameRate(30000, 1001);
    private static final Trajectory ODD = fit(65, 49);

    @TempDir
    Path folder;

    private static Trajectory fit(int width, int height) {
        return new Fitter(Spec.defaults().toBuilder().points(64).build()).update(TestScenes.spot(width, height, 0));
    }

    private FrameWriter writer(String... names) throws IOException {
        FrameTargets outputs =
                new FrameTargets(Arrays.stream(names).map(folder::resolve).toList(), List.of());
        return new FrameWriter(outputs, PlotSettings.DEFAULT, NTSC, PipeFormat.PPM, FrameWriter.OnSignal.DISCARD);
    }

    @Test
    void everyKindOfVideoGetsEveryFrameAtTheExactRate() throws Exception {
        TestData.program("ffmpeg");
        String[] names = {"a.mp4", "a.mov", "a.mkv", "a.webm", "a.avi", "a.ts", "a.flv", "a.y4m", "a.gif", "a.apng"};
        try (FrameWriter writer = writer(names)) {
            for (int frame = 0; frame < 5; frame++) {
                writer.add(frame == 3 ? fit(30, 40) : ODD, NTSC.timeOf(frame));
            }
            writer.finish(AudioSource.NONE, 0);
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(names);
        for (String name : names) {
            FfprobeReport probe = FfprobeReport.of(folder.resolve(name));
            double[] times = probe.times();
            assertThat(times).as(name).hasSize(5);
            assertThat(times[4] - times[0]).as(name).isCloseTo(NTSC.timeOf(4), within(0.005));
            assertThat(probe.size()).as(name).isEqualTo(name.matches(".*(webm|gif|apng)") ? "65x49" : "66x50");
            if (name.matches(".*(mp4|mov|mkv|webm|avi|y4m)")) {
                assertThat(probe.video("avg_frame_rate")).as(name).isEqualTo("30000/1001");
                assertThat(probe.video("pix_fmt")).as(name).isEqualTo("yuv420p");
            }
        }
    }

    @Test
    void numberedFilesAndLinesHoldWhatSingleFilesWould() throws Exception {
        try (FrameWriter writer = writer("new/er/%03d.svg", "100% %d.png", "all.jsonl")) {
            writer.add(ODD, 0);
            writer.add(ODD, 1);
            writer.finish(AudioSource.NONE, 0);
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("new", "100% 1.png", "100% 2.png", "all.jsonl");
        assertThat(folder.resolve("new/er/002.svg")).hasBinaryContent(TrajectoryFormat.SVG.write(ODD));
        assertThat(folder.resolve("100% 1.png")).hasBinaryContent(TrajectoryFormat.PNG.write(ODD));
        String json = new String(TrajectoryFormat.JSON.write(ODD), UTF_8).strip();
        assertThat(Files.readAllLines(folder.resolve("all.jsonl"))).containsExactly(json, json);
    }

    @Test
    void aWriterThatFailsLeavesEverythingAsItWas() throws Exception {
        TestData.program("ffmpeg");
        Files.writeString(folder.resolve("old.mp4"), "old");
        Files.writeString(folder.resolve("1.svg"), "old");

        try (FrameWriter writer = writer("old.mp4", "%d.svg", "new/%d.png", "all.jsonl", "one.svg")) {
            writer.add(ODD, 0);
            writer.add(ODD, 1);
            assertThatThrownBy(() -> writer.finish(AudioSource.NONE, 0))
                    .hasMessageContainingAll("one.svg", "frames/%04d.svg");
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.mp4", "1.svg");
        assertThat(folder.resolve("old.mp4")).hasContent("old");
        assertThat(folder.resolve("1.svg")).hasContent("old");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }
}
