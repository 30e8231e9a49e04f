package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;

class CellPolygonsTest {
    private static final int WIDTH = 40;
    private static final int HEIGHT = 30;

    /** Triples of x, y and potential. */
    private static Sites sites(double... triples) {
        Sites sites = new Sites(triples.length / 3);
        for (int i = 0; i < sites.count(); i++) {
            sites.x[i] = triples[3 * i];
            sites.y[i] = triples[3 * i + 1];
            sites.potential[i] = triples[3 * i + 2];
        }
        return sites;
    }

    /**
     * Every corner is in the rectangle and has its site as a nearest one, so each polygon lies in its true cell; and
     * the areas add up to the whole, so none is smaller than that. Tells how many cells there are.
     */
    private static int assertTiling(Sites sites) {
        CellPolygons polygons = new CellPolygons(sites, WIDTH, HEIGHT);
        double area = 0;
        int cells = 0;
        for (int i = 0; i < sites.count(); i++) {
            double[] xy = polygons.of(i);
            Coordinate[] ring = new Coordinate[xy.length == 0 ? 0 : xy.length / 2 + 1];
            for (int k = 0; k < ring.length; k++) {
                double x = xy[2 * k % xy.length];
                double y = xy[(2 * k + 1) % xy.length];
                double least = IntStream.range(0, sites.count())
                        .mapToDouble(j -> sites.squaredDistance(j, x, y) - sites.potential[j])
                        .min()
                        .orElseThrow();
                assertThat(sites.squaredDistance(i, x, y) - sites.potential[i]).isCloseTo(least, within(1e-8));
                assertThat(x).isBetween(0.0, (double) WIDTH);
                assertThat(y).isBetween(0.0, (double) HEIGHT);
                ring[k] = new Coordinate(x, y);
            }
            area += Area.ofRing(ring);
            cells += Math.min(1, ring.length);
        }
        assertThat(area).isCloseTo(WIDTH * HEIGHT, within(1e-8));
        return cells;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5, 500})
    void randomCellsAgreeWithBruteForce(double spread) {
        Random random = new Random(1);

        int cells = assertTiling(
                ReferenceDiagram.scatter(300, ReferenceDiagram.noise(WIDTH, HEIGHT, random), spread, random));

        assertThat(cells == 300).isEqualTo(spread == 0);
    }

    @Test
    void oneSiteHasTheWholeRectangle() {
        assertThat(assertTiling(sites(0, 30, -7))).isOne();
    }

    @Test
    void collinearSitesHaveStripes() {
        assertThat(assertTiling(sites(0, 0, 0, 4, 3, 0, 20, 15, 0, 40, 30, 0))).isEqualTo(4);
    }

    @Test
    void hiddenRepeatedAndOutlyingCellsAreEmpty() {
        assertThat(assertTiling(sites(10, 9, 0, 11, 9, -50, 12, 9, 0))).isEqualTo(2);
        assertThat(assertTiling(sites(10, 9, 0, 10, 9, 0, 30, 9, 0))).isEqualTo(2);
        assertThat(assertTiling(sites(1, 9, -20, 2, 9, 0))).isOne();
    }

    @Test
    void theCocircularSitesOfAGridHaveFourCornersEach() {
        Sites grid = new Sites(12);
        for (int i = 0; i < grid.count(); i++) {
            grid.x[i] = 5 + 10 * (i % 4);
            grid.y[i] = 5 + 10 * (i / 4);
        }

        assertThat(assertTiling(grid)).isEqualTo(12);
        assertThat(new CellPolygons(grid, WIDTH, HEIGHT).of(5)).hasSize(8);
    }
}
