package io.meander.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewtonProjectorTest {
    private static final KinematicBounds BOUNDS = new KinematicBounds(100, 80, 3, 1);

    private static CurveConstraints free(int count, KinematicBounds bounds, boolean hasEqualSteps, boolean isClosed) {
        return new CurveConstraints(count, bounds, hasEqualSteps, isClosed, List.of(), null);
    }

    /** A walk that is too fast, and may leave the domain. */
    private static Polyline walk(int count, Random random) {
        Polyline walk = new Polyline(count);
        for (int i = 0; i < count; i++) {
            walk.x[i] = i == 0 ? 50 : walk.x[i - 1] + 4 * random.nextGaussian();
            walk.y[i] = i == 0 ? 40 : walk.y[i - 1] + 4 * random.nextGaussian();
        }
        return walk;
    }

    private static Polyline circle(int count, double radius) {
        Polyline circle = new Polyline(count);
        Arrays.setAll(circle.x, i -> 50 + radius * Math.cos(2 * Math.PI * i / count));
        Arrays.setAll(circle.y, i -> 40 + radius * Math.sin(2 * Math.PI * i / count));
        return circle;
    }

    private static Polyline project(Polyline target, CurveConstraints set) {
        Polyline curve = CurveFinisher.finish(MultilevelProjector.project(target, set), set)
                .orElseThrow();
        assertThat(set.contains(curve)).isTrue();
        return curve;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 9})
    void theBandedSolveAgreesWithEjml(int band) {
        Random random = new Random(band);
        BandMatrix banded = new BandMatrix(30, band);
        DMatrixRMaj dense = new DMatrixRMaj(30, 30);
        for (int row = 0; row < 30; row++) {
            banded.add(row, row, 25);
            dense.set(row, row, 25);
            for (int column = Math.max(0, row - band); column < row; column++) {
                double value = random.nextDouble(-1, 1);
                banded.add(column, row, value);
                dense.set(row, column, value);
                dense.set(column, row, value);
            }
        }
        double[] values = random.doubles(30).toArray();
        DMatrixRMaj expected = new DMatrixRMaj(30, 1);
        CommonOps_DDRM.solve(dense, new DMatrixRMaj(values), expected);

        banded.factor();
        banded.solve(values);

        assertThat(values).containsExactly(expected.getData(), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void theGradientAgreesWithFiniteDifferences(boolean hasEqualSteps, boolean isClosed) {
        Random random = new Random(1);
        CurveConstraints set = free(40, new KinematicBounds(55, 45, 3, 1), hasEqualSteps, isClosed);
        Polyline curve = walk(40, random);
        NewtonSystem system = new NewtonSystem(set);
        double[] multipliers = random.doubles(NewtonProjector.MULTIPLIERS * 40).toArray();
        AugmentedLagrangian energy = new AugmentedLagrangian(set, walk(40, random), multipliers, system);
        energy.differentiate(curve, 0.1);

        Polyline direction = new Polyline(
                random.doubles(40, -1, 1).toArray(), random.doubles(40, -1, 1).toArray());
        Polyline ahead = new Polyline(40);
        Polyline behind = new Polyline(40);
        ahead.setSum(curve, 1e-6, direction);
        behind.setSum(curve, -1e-6, direction);

        double expected = (energy.value(ahead) - energy.value(behind)) / 2e-6;
        assertThat(system.gradient.dot(direction)).isCloseTo(expected, within(1e-5 * Math.abs(expected)));
    }

    @Test
    void withOnlyBoundsItAgreesWithAdmm() {
        Polyline target = walk(200, new Random(2));
        Polyline expected = target.copy();
        new AdmmProjector(200).project(target, BOUNDS, expected, new double[AdmmProjector.MULTIPLIERS * 200], 20_000);

        Polyline curve = project(target, free(200, BOUNDS, false, false));

        assertThat(curve.x).containsExactly(expected.x, within(0.05));
        assertThat(curve.y).containsExactly(expected.y, within(0.05));
    }

    /** Of a convex set, x is nearest to t exactly if t − x makes an obtuse angle with the way to every other member. */
    @Test
    void whenClosedWithPinsAndAMeanNoOtherCurveIsNearer() {
        Random random = new Random(3);
        CurveConstraints set = new CurveConstraints(
                120,
                BOUNDS,
                false,
                true,
                List.of(new PinnedPoint(0, 20, 20), new PinnedPoint(45, 80, 60)),
                new MeanPosition(45, 45));
        Polyline target = walk(120, random);
        Polyline nearest = project(target, set);
        Polyline pull = new Polyline(120);
        pull.setSum(target, -1, nearest);

        for (int k = 0; k < 10; k++) {
            Polyline way = new Polyline(120);
            way.setSum(project(walk(120, random), set), -1, nearest);
            assertThat(pull.dot(way)).isLessThan(1e-3 * Math.sqrt(pull.dot(pull) * way.dot(way)));
        }
    }

    @Test
    void aShorterCircleIsTheSmallerCircle() {
        double step = 2 * 20 * Math.sin(Math.PI / 100);

        Polyline curve =
                project(circle(100, 30), free(100, new KinematicBounds(100, 80, step, step * step / 5), true, true));

        assertThat(curve.x).containsExactly(circle(100, 20).x, within(0.02));
        assertThat(curve.y).containsExactly(circle(100, 20).y, within(0.02));
    }

    /** If it stayed straight, its ends would stray by 4 pixels. */
    @Test
    void aStraightLineThatMustGrowMakesWaves() {
        Polyline line = new Polyline(200);
        Arrays.setAll(line.x, i -> 10 + 0.4 * i);
        Arrays.fill(line.y, 40);

        Polyline curve = project(line, free(200, new KinematicBounds(100, 80, 0.44, 0.1), true, false));

        assertThat(curve.x).containsExactly(line.x, within(1.0));
        assertThat(curve.y).containsExactly(line.y, within(1.5));
    }

    /** From rest, which two pins in one place force, k steps cover at most a k (k + 1) / 2. */
    @ParameterizedTest
    @CsvSource({"0.98, false", "1.02, true"})
    void theBarrierTellsInfeasibleConstraintsFromBarelyFeasibleOnes(double share, boolean hasCurve) {
        double least = 90.0 / (30 * 31 / 2);
        List<PinnedPoint> pins =
                List.of(new PinnedPoint(9, 0, 0), new PinnedPoint(10, 0, 0), new PinnedPoint(40, 90, 0));
        CurveConstraints set =
                new CurveConstraints(41, new KinematicBounds(100, 80, 50, share * least), false, false, pins, null);

        assertThat(FeasibleCurveFinder.find(set).filter(set::contains).isPresent())
                .isEqualTo(hasCurve);
        assertThat(FeasibleCurveFinder.find(set).isPresent()).isEqualTo(hasCurve);
    }

    @Property(seed = "1", tries = 100)
    void aPursuitCurveKeepsItsStepItsTurnAndTheDomain(@ForAll long seed) {
        Random random = new Random(seed);
        double step = random.nextDouble(0.2, 5);
        CurveConstraints set =
                free(300, new KinematicBounds(100, 80, step, step * step / random.nextDouble(3, 35)), true, false);

        Polyline track = PursuitCurve.chase(walk(300, random), set, 0.99);

        Arrays.setAll(track.x, i -> track.x[i] + 1e-6); // it may touch a wall, to within rounding
        Arrays.setAll(track.y, i -> track.y[i] + 1e-6);
        assertThat(free(
                                300,
                                new KinematicBounds(
                                        100.001, 80.001, step, set.bounds().maxAccel()),
                                true,
                                false)
                        .contains(track))
                .isTrue();
    }

    @Property(seed = "1", tries = 30)
    void refiningKeepsKinematicBounds(@ForAll long seed, @ForAll boolean isClosed) {
        Random random = new Random(seed);
        CurveConstraints coarse = free(30, BOUNDS, false, isClosed);
        CurveConstraints fine = coarse.sampledAt(random.nextInt(31, 500)).orElseThrow();

        Polyline refined = CurveResampler.alongSpline(project(walk(30, random), coarse), isClosed, fine.count());

        assertThat(fine.maxBoundRatio(refined)).isLessThanOrEqualTo(1 + 1e-9);
    }
}
