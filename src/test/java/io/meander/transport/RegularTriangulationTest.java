package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.Density;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A triangulation that is updated as its sites move gives the same bits as one that is built from scratch. */
class RegularTriangulationTest {
    private static final int ROUNDS = 40;

    private final Random random = new Random(1);
    private final Density density = ReferenceDiagram.noise(48, 48, random);

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.02})
    void sitesThatMoveALittleNeedOneBuild(double reach) {
        Sites sites = ReferenceDiagram.scatter(1500, density, 0, random);

        long builds = follow(sites, () -> {
            for (int i = 0; i < sites.count(); i++) {
                sites.x[i] = Math.abs(sites.x[i] + random.nextDouble(-reach, reach));
                sites.y[i] = Math.abs(sites.y[i] + random.nextDouble(-reach, reach));
            }
        });

        assertThat(builds).isOne();
    }

    @Test
    void aFewSitesMayJumpAnywhere() {
        Sites sites = ReferenceDiagram.scatter(1500, density, 0, random);

        long builds =
                follow(sites, () -> random.ints(10, 0, sites.count()).forEach(i -> sites.x[i] = random.nextDouble(48)));

        assertThat(builds).isOne();
    }

    @Test
    void sitesOnALatticeTieRepeatAndHide() {
        Sites sites = new Sites(144);
        Runnable reset = () -> {
            Arrays.setAll(sites.x, i -> 2 + 4 * (i % 12));
            Arrays.setAll(sites.y, i -> 2 + 4 * (i / 12));
            Arrays.fill(sites.potential, 0);
        };
        reset.run();

        long builds = follow(sites, () -> {
            reset.run();
            sites.x[random.nextInt(144)] += random.nextInt(-1, 2) * 2;
            sites.y[random.nextInt(132)] += random.nextInt(5);
            sites.potential[random.nextInt(144)] = 8 * random.nextInt(-2, 3);
        });

        assertThat(builds).as("some are updated, and some cannot be").isBetween(2L, ROUNDS - 2L);
    }

    /** Returns the builds that it took. */
    private long follow(Sites sites, Runnable move) {
        ReferenceDiagram updated = new ReferenceDiagram(density, sites);
        for (int round = 0; round < ROUNDS; round++) {
            move.run();
            updated.triangulation.triangulate(sites, density.width());
            updated.cells.measure(updated.triangulation.mesh, sites);
            LaguerreCells built = new ReferenceDiagram(density, sites).cells;

            assertThat(Arrays.mismatch(updated.cells.mass, built.mass)).isEqualTo(-1);
            int borders = built.borders.count;
            assertThat(Arrays.mismatch(updated.cells.conductance, 0, borders, built.conductance, 0, borders))
                    .isEqualTo(-1);
        }
        return updated.triangulation.rebuildCount;
    }
}
