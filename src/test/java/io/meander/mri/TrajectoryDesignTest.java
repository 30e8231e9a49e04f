package io.meander.mri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.density.Density;
import io.meander.mri.SpiralTrajectory.SampleSpacing;
import io.meander.testing.GradientWaveforms;
import io.meander.testing.GradientWaveforms.Peaks;
import io.meander.testing.TestScenes;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrajectoryDesignTest {
    private static final MriScanner USUAL = new MriScanner(0.2, 96, 0.04, 150, 1e-5);

    private static TrajectoryDesign design(ScanProtocol protocol) {
        return TrajectoryDesign.of(
                protocol, CutoffDecayDensity.widestFor(protocol, 2).density(), share -> {});
    }

    private static double share(KSpaceTrajectory shots, IntPredicate test) {
        return (double) IntStream.range(0, shots.size()).filter(test).count() / shots.size();
    }

    /** The most by which the shares of samples and of mass within a circle differ. */
    private static double ringMismatch(TrajectoryDesign design) {
        KSpaceTrajectory shots = design.shots();
        int side = design.density().width();
        double most = 0;
        for (double radius : new double[] {0.1, 0.2, 0.3, 0.4}) {
            double mass = IntStream.range(0, side * side)
                    .filter(i -> Math.hypot(2 * (i / side) + 1 - side, 2 * (i % side) + 1 - side) < 2 * side * radius)
                    .mapToDouble(i -> design.density().at(i % side, i / side))
                    .sum();
            double samples = share(shots, k -> Math.hypot(shots.x(k), shots.y(k)) < radius);
            most = Math.max(most, Math.abs(samples - mass / design.density().total()));
        }
        return most;
    }

    @Test
    void eachRingGetsItsShareOfTheSamplesOutToTheEdge() {
        TrajectoryDesign design = design(ScanProtocol.of(USUAL, 0.25, OptionalInt.of(3)));

        assertThat(GradientWaveforms.of(design.shots()).assertPlayable(USUAL).coordinate())
                .isGreaterThan(0.47);
        assertThat(ringMismatch(design)).isLessThan(0.03);
    }

    @Test
    void eachRingGetsItsShareOnARasterOfOneMicrosecond() {
        MriScanner fine = new MriScanner(0.2, 96, 0.04, 150, 1e-6);
        TrajectoryDesign design = design(ScanProtocol.of(fine, 1, OptionalInt.of(1)));

        assertThat(design.shots().samplesPerShot()).isEqualTo(96 * 96);
        assertThat(GradientWaveforms.of(design.shots()).assertPlayable(fine).slew())
                .isGreaterThan(145);
        assertThat(ringMismatch(design)).isLessThan(0.05);
    }

    /** No place is farther than 0.71 cells from the Cartesian grid. */
    @Test
    void manyShotsLeaveNoGapAroundTheCentre() {
        KSpaceTrajectory shots = design(
                        ScanProtocol.of(new MriScanner(0.2, 128, 0.04, 150, 1e-5), 0.5, OptionalInt.of(47)))
                .shots();

        for (int cell = 0; cell < 25 * 25; cell++) {
            int x = cell / 25 - 12;
            int y = cell % 25 - 12;
            assertThat(share(shots, k -> Math.hypot(128 * shots.x(k) - x, 128 * shots.y(k) - y) < 0.8))
                    .isPositive();
        }
    }

    @Test
    void theRowsOfADensityLieAlongXAndTheShotsShareIt() {
        Density brightBelow =
                TestScenes.of(50, 31, (x, y) -> y < 0.5 ? 0.25 : 0.75).lightness();

        KSpaceTrajectory shots = TrajectoryDesign.of(
                        ScanProtocol.of(USUAL, 0.25, OptionalInt.of(4)), brightBelow, share -> {})
                .shots();

        GradientWaveforms.of(shots).assertPlayable(USUAL);
        assertThat(share(shots, k -> shots.x(k) > 0)).isCloseTo(0.75, within(0.04));
        assertThat(share(shots, k -> shots.y(k) > 0)).isCloseTo(0.5, within(0.04));
    }

    @Test
    void theBaselinesHaveAtLeastTheSamplesAndReachTheEdge() {
        ScanProtocol protocol = ScanProtocol.of(USUAL, 0.25, OptionalInt.of(5));
        for (KSpaceTrajectory shots :
                baselines(protocol, CutoffDecayDensity.widestFor(protocol, 2).density())) {
            assertThat(shots.size()).isBetween(protocol.samples(), protocol.samples() + shots.shotCount() - 1);
            assertThat(GradientWaveforms.of(shots).assertPlayable(USUAL).coordinate())
                    .isGreaterThan(0.47);
        }
    }

    private static List<KSpaceTrajectory> baselines(ScanProtocol protocol, Density density) {
        return List.of(
                RadialTrajectory.of(protocol),
                SpiralTrajectory.of(protocol, density, SampleSpacing.NYQUIST),
                SpiralTrajectory.of(protocol, density, SampleSpacing.EVEN));
    }

    @Test
    void aFinerRasterKeepsTheLimitsOfACoarseOneWithoutShrinking() {
        KSpaceTrajectory coarse = RadialTrajectory.of(ScanProtocol.of(USUAL, 0.25, OptionalInt.empty()));
        int length = 7 * coarse.samplesPerShot() / 3;
        MriScanner fine = new MriScanner(0.2, 96, 0.04, 150, 1e-5 * coarse.samplesPerShot() / length);
        Peaks before = GradientWaveforms.of(coarse).assertPlayable(USUAL);

        Peaks after = GradientWaveforms.of(coarse.resampled(length).centred(1)).assertPlayable(fine);

        assertThat(after.gradient()).isCloseTo(before.gradient(), within(1e-9));
        assertThat(after.slew()).isCloseTo(before.slew(), within(1e-6));
        assertThat(after.coordinate()).isCloseTo(before.coordinate(), within(1e-3));
    }

    /** {@code -Dmeander.scanners} asks for more. */
    @Test
    void oddSettingsArePlayableOrRefusedBeforeTheFit() {
        int designed = 0;
        for (int seed = 0; seed < Integer.getInteger("meander.scanners", 16); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            MriScanner scanner = new MriScanner(
                    spread(random, 0.02, 1),
                    random.nextInt(16, 50),
                    spread(random, 0.002, 0.5),
                    spread(random, 10, 2000),
                    spread(random, 2e-6, 1e-4));
            ScanProtocol protocol;
            try {
                protocol =
                        ScanProtocol.of(scanner, spread(random, 0.1, 1), OptionalInt.of((int) spread(random, 1, 20)));
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("to reach the edge");
                continue;
            }
            TrajectoryDesign design = TrajectoryDesign.of(protocol, oddDensity(scanner, random), share -> {});
            assertThat(design.shots().size()).isEqualTo(protocol.samples());
            GradientWaveforms.of(design.shots()).assertPlayable(scanner);
            baselines(protocol, design.density())
                    .forEach(shots -> GradientWaveforms.of(shots).assertPlayable(scanner));
            designed++;
        }
        assertThat(designed).isGreaterThan(7);
    }

    private static double spread(SplittableRandom random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** Any law, or a few bright patches on black. */
    private static Density oddDensity(MriScanner scanner, SplittableRandom random) {
        if (random.nextBoolean()) {
            return new CutoffDecayDensity(scanner, spread(random, 0.01, 1.5), random.nextDouble(5)).density();
        }
        int side = random.nextInt(1, 12);
        float[] values = new float[side * side];
        random.ints(random.nextInt(1, 6), 0, values.length).forEach(i -> values[i] = 1);
        return Density.of(side, side, values);
    }
}
