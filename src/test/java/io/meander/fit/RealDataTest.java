package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.Density;
import io.meander.testing.Data;
import io.meander.testing.Drawing;
import io.meander.testing.Promises;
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

    private record Run(double[] quality, double[] move, long coldStarts, double diagramsPerFrame) {}

    @ParameterizedTest
    @CsvSource({
        "camera.png, DOTS, 16384, 49.8",
        "camera.png, CURVE, 8192, 29",
        "astronaut.png, CURVE, 8192, 29",
        "horse.png, DOTS, 8192, 56.5"
    })
    void aPhotoIsDrawnWell(String name, Spec.Shape shape, int points, double quality) throws IOException {
        Density density = Data.image("photos/" + name).darkness();

        Trajectory trajectory =
                new Fitter(Spec.builder().shape(shape).points(points).build()).update(density);

        assertThat(Drawing.of(trajectory).assertAdmissible().quality(density)).isGreaterThanOrEqualTo(quality);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            camera.png | {"maxStep": 7, "maxAccel": 2.1}     | 24.6
            camera.png | {"length": 23168, "minRadius": 7.07} | 15.5
            horse.png  | {"maxStep": 2, "maxAccel": 1.2}     | 20
            """)
    void aPhotoIsDrawnWellWithinTightBounds(String name, String spec, double quality) throws IOException {
        Density density = Data.image("photos/" + name).darkness();

        Trajectory trajectory = new Fitter(Data.spec(spec)).update(density);

        assertThat(Promises.assertKept(trajectory).quality(density)).isGreaterThanOrEqualTo(quality);
    }

    @Test
    void aFixedCameraIsFollowedWarm() throws Exception {
        Run run = follow(Data.frames("video/pedestrians.mp4", 100, scratch));

        assertThat(Drawing.median(run.quality())).isGreaterThanOrEqualTo(30);
        assertThat(Arrays.stream(run.quality()).min().orElseThrow()).isGreaterThanOrEqualTo(27);
        assertThat(Drawing.median(run.move())).isLessThanOrEqualTo(0.1);
        assertThat(run.coldStarts()).isEqualTo(1);
        assertThat(run.diagramsPerFrame()).isLessThan(3);
    }

    @Test
    void aMovingCameraIsFollowedThroughItsCuts() throws Exception {
        Run run = follow(Data.frames("video/bikes.mp4", 250, scratch));

        assertThat(Drawing.median(run.quality())).isGreaterThanOrEqualTo(26);
        assertThat(Arrays.stream(run.quality()).min().orElseThrow()).isGreaterThanOrEqualTo(22);
        assertThat(Drawing.median(Arrays.copyOf(run.quality(), 100))).isGreaterThanOrEqualTo(25);
        assertThat(run.coldStarts()).isBetween(2L, 12L);
        assertThat(run.diagramsPerFrame()).isLessThan(8);
    }

    private static Run follow(List<byte[]> frames) {
        Fitter fitter = new Fitter(Spec.defaults());
        double[] quality = new double[frames.size()];
        double[] move = new double[frames.size() - 1];
        long coldStarts = 0;
        Drawing last = null;
        for (int i = 0; i < frames.size(); i++) {
            Density density = Data.decode(frames.get(i)).darkness();
            Trajectory trajectory = fitter.update(density);
            Drawing drawing = Drawing.of(trajectory).assertAdmissible();
            quality[i] = drawing.quality(density);
            coldStarts += trajectory.isWarm() ? 0 : 1;
            if (last != null) {
                move[i - 1] = drawing.medianMove(last);
            }
            last = drawing;
        }
        return new Run(quality, move, coldStarts, (double) fitter.diagrams() / frames.size());
    }
}
