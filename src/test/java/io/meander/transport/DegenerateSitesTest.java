package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Density;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Sites on which plain doubles give wrong signs. Whatever they are, the cells must be those of the definition. */
class DegenerateSitesTest {
    private static final int SIDE = 8;

    /** Few places and few potentials: repeated, collinear and cocircular sites, also on the domain's border. */
    @Property(seed = "1", tries = 300)
    void onALattice(@ForAll @IntRange(min = 1, max = 40) int count, @ForAll long seed) {
        Random random = new Random(seed);
        Sites sites = new Sites(count);
        for (int i = 0; i < count; i++) {
            sites.x[i] = 2 * random.nextInt(SIDE / 2 + 1);
            sites.y[i] = 2 * random.nextInt(SIDE / 2 + 1);
            sites.potential[i] = 4 * random.nextInt(2);
        }
        assertCellsAreRight(sites, random);
    }

    @Property(seed = "2", tries = 200)
    void onALineUpToRounding(@ForAll @IntRange(min = 2, max = 40) int count, @ForAll long seed) {
        Random random = new Random(seed);
        double slope = random.nextDouble();
        Sites sites = new Sites(count);
        for (int i = 0; i < count; i++) {
            sites.x[i] = (double) SIDE * i / count;
            sites.y[i] = slope * sites.x[i];
        }
        assertCellsAreRight(sites, random);
    }

    @Property(seed = "3", tries = 200)
    void onACircleUpToRounding(@ForAll @IntRange(min = 3, max = 40) int count, @ForAll long seed) {
        Random random = new Random(seed);
        double radius = 0.5 + 3 * random.nextDouble();
        Sites sites = new Sites(count);
        for (int i = 0; i < count; i++) {
            sites.x[i] = 4 + radius * Math.cos(2 * Math.PI * i / count);
            sites.y[i] = 4 + radius * Math.sin(2 * Math.PI * i / count);
        }
        assertCellsAreRight(sites, random);
    }

    @Property(seed = "4", tries = 200)
    void withPotentialsThatHideMostSites(@ForAll @IntRange(min = 0, max = 6) int digits, @ForAll long seed) {
        Random random = new Random(seed);
        assertCellsAreRight(
                ReferenceDiagram.scatter(30, ReferenceDiagram.noise(SIDE, SIDE, random), Math.pow(10, digits), random),
                random);
    }

    @Property(seed = "5", tries = 1000)
    void theOrientationOfNearlyCollinearSitesIsExact(
            @ForAll @IntRange(min = 0, max = 255) int across, @ForAll @IntRange(min = 0, max = 255) int down) {
        double x = 0.5 + across * Math.ulp(0.5);
        double y = 0.5 + down * Math.ulp(0.5);
        double[] packed = {12, 12, 0, 24, 24, 0, x, y, 0};

        assertThat(RobustPredicates.isPositive(packed, 0, 1, 2)).isEqualTo(y > x);
    }

    @Property(seed = "6", tries = 500)
    void theConflictOfNearlyCocircularSitesIsExact(@ForAll long seed) {
        double angle = new Random(seed).nextDouble(2 * Math.PI);
        BigDecimal x = new BigDecimal(5 * Math.cos(angle));
        BigDecimal y = new BigDecimal(5 * Math.sin(angle));
        double[] packed = {3, 4, 0, -5, 0, 0, 4, -3, 0, x.doubleValue(), y.doubleValue(), 0};

        assertThat(RobustPredicates.conflicts(packed, 0, 1, 2, 3))
                .isEqualTo(x.pow(2).add(y.pow(2)).compareTo(BigDecimal.valueOf(25)) < 0);
    }

    private static void assertCellsAreRight(Sites sites, Random random) {
        Density density = ReferenceDiagram.noise(SIDE, SIDE, random);
        ReferenceDiagram diagram = new ReferenceDiagram(density, sites);
        Map<List<Double>, Double> ofEquals = new HashMap<>();
        for (int i = 0; i < sites.count(); i++) {
            ofEquals.merge(key(sites, i), diagram.cells.mass[i], Double::sum);
        }
        for (int i = 0; i < sites.count(); i++) {
            assertThat(ofEquals.get(key(sites, i))).isCloseTo(diagram.bruteForce(i)[0], within(1e-7));
        }
    }

    private static List<Double> key(Sites sites, int i) {
        return List.of(sites.x[i], sites.y[i], sites.potential[i]);
    }
}
