package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.testing.TestScenes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TransportSolverTest {
    private final Random random = new Random(1);
    private final TransportSolver transport = new TransportSolver();

    @Test
    void everyCellGetsTheTargetMassByAnIndependentMeasure() {
        Density density = TestScenes.spot(40, 30, 0).darkness();
        Sites sites = ReferenceDiagram.scatter(100, density, 0, random);
        transport.load(density);

        assertThat(transport.start(sites)).isZero();
        assertThat(transport.balance(1e-10, 400)).isTrue();

        ReferenceDiagram diagram = new ReferenceDiagram(density, sites);
        for (int i = 0; i < 100; i++) {
            assertThat(diagram.bruteForce(i)[0]).isCloseTo(12, within(1e-6));
        }
    }

    static Stream<Arguments> picturesWithBudgets() {
        return Stream.of(
                argumentSet("a soft spot", TestScenes.spot(80, 60, 0), 30),
                argumentSet("a ramp", TestScenes.ramp(80, 60), 30),
                argumentSet("stripes", TestScenes.of(120, 120, (x, y) -> (int) (8 * x) % 2 * 0.98), 60),
                argumentSet("half nearly white", TestScenes.of(120, 120, (x, y) -> x < 0.5 ? 0 : 254 / 255.0), 150),
                argumentSet("half white", TestScenes.of(120, 120, (x, y) -> x < 0.5 ? 0 : 1), 150),
                argumentSet("a disc on white", TestScenes.disc(120, 120, 0.3), 300));
    }

    @ParameterizedTest
    @MethodSource("picturesWithBudgets")
    void randomSitesAreBalancedWithoutEmptyingACell(GreyImage picture, int budget) {
        Density density = picture.darkness();
        transport.load(density);
        for (int round = 0; round < 5; round++) {
            assertThat(transport.start(ReferenceDiagram.scatter(500, density, 0, random)))
                    .isZero();

            assertThat(transport.balance(1e-6, budget)).isTrue();

            assertThat(imbalance(500)).isLessThan(1e-5);
        }
    }

    /** Sites on one line get strips of equal width in their own order, wherever on the line they are. */
    @Test
    void theDistanceMatchesAClosedForm() {
        Sites sites = new Sites(new double[] {1, 2, 9, 30}, new double[] {3, 3, 3, 3}, new double[4]);
        transport.load(TestScenes.flat(40, 10, 0).darkness());
        transport.start(sites);

        assertThat(transport.balance(1e-10, 400)).isTrue();

        double squared = 2 * 100.0 / 12 + 2 * 2;
        for (int i = 0; i < 4; i++) {
            assertThat(transport.barycentreX(i)).isCloseTo(5 + 10 * i, within(1e-7));
            squared += Math.pow(5 + 10 * i - sites.x[i], 2) / 4;
        }
        assertThat(transport.distance()).isCloseTo(Math.sqrt(squared), within(1e-7));
    }

    @Test
    void movingSitesWithTheirPotentialsLeavesFarLessImbalanceThanKeepingThose() {
        Density density = TestScenes.spot(80, 60, 0).darkness();
        Sites sites = ReferenceDiagram.scatter(500, density, 0, random);
        transport.load(density);
        double[] x = new double[500];
        double[] y = new double[500];
        Sites kept = sites;
        for (int i = 0; i < 4; i++) {
            assertThat(transport.start(sites)).isZero();
            assertThat(transport.balance(1e-6, 400)).isTrue();
            Arrays.setAll(x, transport::barycentreX);
            Arrays.setAll(y, transport::barycentreY);
            kept = new Sites(x.clone(), y.clone(), sites.potential.clone());
            transport.moveSites(x, y);
        }

        transport.start(kept);
        double ofKept = imbalance(500);
        assertThat(transport.start(sites)).isZero();
        assertThat(imbalance(500)).isLessThan(ofKept / 4);
    }

    private double imbalance(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(transport.mass(i) - 1.0 / count))
                .sum();
    }

    @Test
    void aWalkFromAnySiteFindsTheSiteAtAPlace() {
        Density flat = TestScenes.flat(40, 40, 0).darkness();
        Sites sites = new Sites(100);
        Arrays.setAll(sites.x, i -> 4 * (i % 10) + 1 + 2 * random.nextDouble());
        Arrays.setAll(sites.y, i -> 4 * (i / 10) + 1 + 2 * random.nextDouble());
        transport.load(flat);
        transport.start(sites);
        assertThat(transport.balance(1e-3, 50)).isTrue();

        for (int i = 0; i < 100; i++) {
            assertThat(transport.siteNear(sites.x[i], sites.y[i], random.nextInt(100)))
                    .isEqualTo(i);
        }
    }

    @Test
    void aSpentBudgetIsReportedAndLeavesNoCellEmpty() {
        Density density = TestScenes.disc(60, 60, 0.3).darkness();
        transport.load(density);
        transport.start(ReferenceDiagram.scatter(200, density, 0, random));

        assertThat(transport.balance(1e-3, 5)).isFalse();

        assertThat(transport.diagramCount()).isLessThanOrEqualTo(7);
        for (int i = 0; i < 200; i++) {
            assertThat(transport.mass(i)).isPositive();
            assertThat(transport.isEmpty(i)).isFalse();
        }
    }
}
