package io.meander.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Density;
import io.meander.testing.TestScenes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;

class LaguerreCellsTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"31, 23, 60, 0", "31, 23, 60, 40", "31, 23, 1, 0", "31, 23, 2, 100", "3, 2, 200, 0.01", "1, 40, 9, 5"})
    void massesAndBarycentresMatchPolygonClipping(int width, int height, int count, double spread) {
        Density density = ReferenceDiagram.noise(width, height, random);
        ReferenceDiagram diagram =
                new ReferenceDiagram(density, ReferenceDiagram.scatter(count, density, spread, random));

        for (int i = 0; i < count; i++) {
            double[] expected = diagram.bruteForce(i);
            assertThat(diagram.cells.mass[i]).isCloseTo(expected[0], within(1e-9));
            if (expected[0] > 1e-3) {
                assertThat(diagram.cells.barycentreX(i)).isCloseTo(expected[1] / expected[0], within(1e-7));
                assertThat(diagram.cells.barycentreY(i)).isCloseTo(expected[2] / expected[0], within(1e-7));
            }
        }
    }

    @Test
    void withEqualPotentialsTheCellsAreThoseOfJtsVoronoiDiagram() {
        Density flat = TestScenes.flat(64, 48, 0).darkness();
        Sites sites = ReferenceDiagram.scatter(1500, flat, 0, random);
        LaguerreCells cells = new ReferenceDiagram(flat, sites).cells;

        var points = IntStream.range(0, sites.count())
                .mapToObj(i -> new Coordinate(sites.x[i], sites.y[i]))
                .toList();
        VoronoiDiagramBuilder builder = new VoronoiDiagramBuilder();
        builder.setSites(points);
        GeometryFactory factory = new GeometryFactory();
        Geometry voronoi = builder.getDiagram(factory);
        assertThat(voronoi.getNumGeometries()).isEqualTo(sites.count());
        for (int k = 0; k < sites.count(); k++) {
            int i = points.indexOf((Coordinate) voronoi.getGeometryN(k).getUserData());
            Geometry cell = voronoi.getGeometryN(k).intersection(factory.toGeometry(new Envelope(0, 64, 0, 48)));
            assertThat(cells.mass[i]).isCloseTo(cell.getArea(), within(1e-7));
            assertThat(cells.barycentreX(i)).isCloseTo(cell.getCentroid().getX(), within(1e-7));
            assertThat(cells.barycentreY(i)).isCloseTo(cell.getCentroid().getY(), within(1e-7));
        }
    }

    @Test
    void theHessianMatchesFiniteDifferences() {
        Density density = ReferenceDiagram.noise(40, 30, random);
        Sites sites = ReferenceDiagram.scatter(40, density, 5, random);
        LaguerreCells cells = new ReferenceDiagram(density, sites).cells;
        GraphLaplacian hessian = new GraphLaplacian();
        hessian.assemble(cells.borders, cells.conductance, 40, 0);

        for (int j = 0; j < 40; j++) {
            double[] unit = new double[40];
            unit[j] = 1;
            double[] column = new double[40];
            hessian.multiply(unit, column);
            double[] above = massesWith(density, sites, j, 1e-5);
            double[] below = massesWith(density, sites, j, -1e-5);
            for (int i = 0; i < 40; i++) {
                assertThat(column[i]).isCloseTo((above[i] - below[i]) / 2e-5, within(1e-5));
            }
        }
    }

    private static double[] massesWith(Density density, Sites sites, int site, double change) {
        Sites changed = sites.copy();
        changed.potential[site] += change;
        return new ReferenceDiagram(density, changed).cells.mass;
    }

    @Test
    void flippingGivesTheDiagramThatBuildingDoes() {
        Density density = ReferenceDiagram.noise(50, 50, random);
        Sites sites = new Sites(400);
        for (int i = 0; i < 400; i++) {
            sites.x[i] = 2.5 * (i % 20) + random.nextDouble();
            sites.y[i] = 2.5 * (i / 20) + random.nextDouble();
        }
        ReferenceDiagram flipped = new ReferenceDiagram(density, sites);

        double[] hiding = new double[400];
        hiding[210] = -100;
        assertThat(flipped.triangulation.updatePotentials(hiding)).isFalse();

        Arrays.setAll(sites.potential, i -> 1.5 * random.nextDouble());
        assertThat(flipped.triangulation.updatePotentials(sites.potential)).isTrue();
        flipped.cells.measure(flipped.triangulation.mesh, sites);
        assertThat(flipped.cells.mass).containsExactly(new ReferenceDiagram(density, sites).cells.mass, within(1e-9));
    }
}
