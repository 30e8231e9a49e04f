package io.meander.cli.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meander.cli.demo.DemoScene;
import io.meander.cli.input.InputData;
import io.meander.cli.input.VideoInputOptions;
import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.format.image.PnmCodec;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ClipPlaybackTest {
    private final StringWriter progress = new StringWriter();

    @TempDir
    Path folder;

    private UpdateFeed open(String word, OptionalDouble fps, boolean inColor, String... flags) throws Exception {
        VideoInputOptions options = CommandLine.populateCommand(new VideoInputOptions(), flags);
        InputData source = InputData.of(word, options, new PrintWriter(progress, true));
        return new ClipPlayback(source, options.decodeSettings(TestData.LIMITS, Optional.empty(), false), fps, inColor);
    }

    private List<GreyImage> play(Object source, String... flags) throws Exception {
        List<GreyImage> frames = new ArrayList<>();
        try (UpdateFeed opened = open(source.toString(), OptionalDouble.of(0), false, flags)) {
            opened.play(frame -> frames.add(TestData.decode(frame)), Integer.MAX_VALUE);
        }
        return frames;
    }

    @Test
    void aFolderPlaysInTheOrderOfItsNumbersAndNamesWhatItPassesOver() throws Exception {
        for (int number : new int[] {10, 2, 1}) {
            Files.write(folder.resolve("frame" + number + ".pgm"), PnmCodec.writePgm(TestScenes.flat(number, 1, 0)));
        }
        Files.writeString(folder.resolve("notes.txt"), "no image");
        Files.writeString(folder.resolve(".DS_Store"), "hidden");

        assertThat(play(folder)).extracting(GreyImage::width).containsExactly(1, 2, 10);
        assertThat(progress.toString()).hasLineCount(1).contains("notes.txt");
    }

    @Test
    void aVideoGivesEachFrameInMeandersGreyWhateverItsName() throws Exception {
        Path video = folder.resolve("plain.mkv");
        TestData.ffmpeg("-f", "lavfi", "-i", "color=0xCC3333:size=32x24:rate=7", "-frames:v", 5, "-c:v", "ffv1", video);

        List<GreyImage> frames = play(Files.move(video, folder.resolve("-i a:b $(c) 'd'.mkv")));

        assertThat(frames).hasSize(5);
        assertThat(frames.get(4).at(31, 23)).isCloseTo(0.4f, within(0.02f));
    }

    @Test
    void aVideoKeepsItsColoursWhenAskedTo() throws Exception {
        Path video = folder.resolve("red.mkv");
        TestData.ffmpeg(
                "-f", "lavfi", "-i", "color=0xCC3311:size=32x24,format=rgb24", "-frames:v", 2, "-c:v", "png", video);
        List<Integer> colours = new ArrayList<>();

        try (UpdateFeed frames = open(video.toString(), OptionalDouble.empty(), true)) {
            frames.play(frame -> colours.add(TestData.picture(frame).rgb(31, 23)), Integer.MAX_VALUE);
        }

        assertThat(colours).containsExactly(0xCC3311, 0xCC3311);
    }

    @Test
    void aPhonesHeicIsNamedAloneAndInAFolder() throws IOException {
        Path photo = Files.writeString(folder.resolve("IMG_1.HEIC"), "\0\0\0\30ftypheic\0\0\0\0mif1heic");

        assertThatThrownBy(() -> play(photo)).hasMessageContaining("a HEIC photo; export it as JPEG");
        assertThatThrownBy(() -> play(folder))
                .hasMessageContainingAll("holds no image", "\"IMG_1.HEIC\" is a HEIC photo");
    }

    @Test
    void aFileThatIsNoVideoIsNamed() throws IOException {
        TestData.program("ffmpeg");
        Path file = Files.writeString(folder.resolve("film.mp4"), "no film");

        assertThatThrownBy(() -> play(file)).hasMessageContaining("film.mp4 is neither an image nor a video");
    }

    /** A small machine fits only some of the frames, and must still show a clean, steady picture. */
    @Test
    void theDemoSceneIsFollowedWarmThoughFramesAreSkipped() {
        DemoScene scene = new DemoScene(0);
        Fitter fitter = new Fitter(Spec.defaults());
        Trajectory last = fitter.update(scene.render(0));
        for (int frame = 3; frame <= 90; frame += 3) {
            last = fitter.update(scene.render(frame));
            assertThat(last.isWarm()).isTrue();
        }
        assertThat(MeasuredDrawing.of(last).quality(scene.render(90).darkness()))
                .isGreaterThan(28);
    }
}
