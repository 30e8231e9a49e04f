package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.Density;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TrajectoryAssertions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quality that Meander promises, on real photos and videos. */
class RealDataTest {
    @TempDir
    Path scratch;

    private record ClipMeasures(double[] quality, double[] move, long coldStarts, double diagramsPerFrame) {}

    @ParameterizedTest
    @CsvSource({
        "camera.png, DOTS, 16384, 49.8",
        "camera.png, CURVE, 8192, 29",
        "astronaut.png, CURVE, 8192, 29",
        "horse.png, DOTS, 8192, 56.5"
    })
    void aPhotoIsDrawnWell(String name, Spec.Shape shape, int points, double quality) throws IOException {
        Density density = TestData.image("photos/" + name).darkness();

        Trajectory trajectory =
                new Fitter(Spec.builder().shape(shape).points(points).build()).update(density);

        assertThat(MeasuredDrawing.of(trajectory).assertAdmissible().quality(density))
                .isGreaterThanOrEqualTo(quality);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            camera.png | {"maxStep": 7, "maxAccel": 2.1}     | 24.6
            camera.png | {"length": 23168, "minRadius": 7.07} | 15.5
            horse.png  | {"maxStep": 2, "maxAccel": 1.2}     | 20
            """)
    void aPhotoIsDrawnWellWithinTightBounds(String name, String spec, double quality) throws IOException {
        Density density = TestData.image("photos/" + name).darkness();

        Trajectory trajectory = new Fitter(TestData.spec(spec)).update(density);

        assertThat(TrajectoryAssertions.assertMeetsSpec(trajectory).quality(density))
                .isGreaterThanOrEqualTo(quality);
    }

    @Test
    void aFixedCameraIsFollowedWarm() throws Exception {
        ClipMeasures run = follow(TestData.frames("video/pedestrians.mp4", 100, scratch));

        assertThat(MeasuredDrawing.median(run.quality())).isGreaterThanOrEqualTo(30);
        assertThat(Arrays.stream(run.quality()).min().orElseThrow()).isGreaterThanOrEqualTo(27);
        assertThat(MeasuredDrawing.median(run.move())).isLessThanOrEqualTo(0.1);
        assertThat(run.coldStarts()).isEqualTo(1);
        assertThat(run.diagramsPerFrame()).isLessThan(3);
    }

    @Test
    void aMovingCameraIsFollowedThroughItsCuts() throws Exception {
        ClipMeasures run = follow(TestData.frames("video/bikes.mp4", 250, scratch));

        assertThat(MeasuredDrawing.median(run.quality())).isGreaterThanOrEqualTo(26);
        assertThat(Arrays.stream(run.quality()).min().orElseThrow()).isGreaterThanOrEqualTo(22);
        assertThat(MeasuredDrawing.median(Arrays.copyOf(run.quality(), 100))).isGreaterThanOrEqualTo(25);
        assertThat(run.coldStarts()).isBetween(2L, 12L);
        assertThat(run.diagramsPerFrame()).isLessThan(8);
    }

    private static ClipMeasures follow(List<byte[]> frames) {
        Fitter fitter = new Fitter(Spec.defaults());
        double[] quality = new double[frames.size()];
        double[] move = new double[frames.size() - 1];
        long coldStarts = 0;
        MeasuredDrawing last = null;
        for (int i = 0; i < frames.size(); i++) {
            Density density = TestData.decode(frames.get(i)).darkness();
            Trajectory trajectory = fitter.update(density);
            MeasuredDrawing drawing = MeasuredDrawing.of(trajectory).assertAdmissible();
            quality[i] = drawing.quality(density);
            coldStarts += trajectory.isWarm() ? 0 : 1;
            if (last != null) {
                move[i - 1] = drawing.medianMove(last);
            }
            last = drawing;
        }
        return new ClipMeasures(quality, move, coldStarts, (double) fitter.diagrams() / frames.size());
    }
}
