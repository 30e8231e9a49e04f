package io.meander.format.trajectory;

import static io.meander.fit.Spec.Shape.CURVE;
import static io.meander.fit.Spec.Shape.DASHES;
import static io.meander.fit.Spec.Shape.DOTS;
import static io.meander.format.trajectory.SampleTrajectories.ON_A4;
import static io.meander.format.trajectory.SampleTrajectories.spec;
import static io.meander.format.trajectory.SampleTrajectories.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.fit.Spec;
import io.meander.fit.Trajectories;
import io.meander.fit.Trajectory;
import io.meander.format.text.DecimalText;
import io.meander.format.trajectory.PlottedPage.PlottedLine;
import io.meander.plot.GcodeMachine;
import io.meander.plot.PenSet;
import io.meander.plot.PlotSettings;
import io.meander.plot.SheetSetup;
import io.meander.testing.TestData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.w3c.dom.Element;

class TrajectorySvgTest {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private static PlotterSvgReader read(Trajectory trajectory, PlotSettings settings) {
        return new PlotterSvgReader(TrajectoryFormat.SVG.write(trajectory, settings));
    }

    private static PlotSettings smooth(boolean isOnPaper, double tolerance) {
        return new PlotSettings(
                SheetSetup.DEFAULT, isOnPaper, false, PenSet.DEFAULT, tolerance, 1, GcodeMachine.DEFAULT);
    }

    private static Geometry line(PlotterSvgReader svg) {
        return GEOMETRY.createLineString(svg.drawn().lines.get(0).points().toArray(Coordinate[]::new));
    }

    private static double farthest(Geometry from, Geometry to) {
        IndexedFacetDistance distance = new IndexedFacetDistance(to);
        return Arrays.stream(from.getCoordinates())
                .mapToDouble(point -> distance.distance(GEOMETRY.createPoint(point)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void onPaperItHasAPhysicalSizeAndOnlyAnUnfilledLayerForEachPen(Spec.Shape shape) {
        PlotterSvgReader svg = read(square(spec(shape).color(true), 400), ON_A4);

        assertThat(List.of("width", "height", "viewBox"))
                .map(svg.root::getAttribute)
                .containsExactly("210mm", "297mm", "0 0 210 297");
        assertThat(svg.all("*")).extracting(Element::getTagName).containsOnly("g", "path");
        assertThat(svg.values("g", "stroke")).containsExactlyInAnyOrder("#ff0000", "#0000ff");
        assertThat(svg.all("g")).allSatisfy(layer -> {
            assertThat(layer.getParentNode()).isSameAs(svg.root);
            assertThat(layer.getAttributeNS(PlotterSvgReader.INKSCAPE, "groupmode"))
                    .isEqualTo("layer");
            assertThat(List.of("fill", "stroke-width")).map(layer::getAttribute).containsExactly("none", "0.5");
        });
    }

    @Test
    void inPixelsDashesAreSegmentsAndAClosedCurveIsOneClosedPath() {
        PlotterSvgReader dashes = read(square(spec(DASHES), 60), PlotSettings.DEFAULT);
        assertThat(dashes.values("g", "fill")).containsExactly("none");
        assertThat(dashes.drawn().lines).hasSize(30).allMatch(dash -> Math.abs(dash.length() - 1) < 1e-9);

        Trajectory triangle = Trajectories.of(spec(CURVE).closed(true).build(), 9, 9, 1, 1, 5, 1.5, 1, 5);
        assertThat(read(triangle, PlotSettings.DEFAULT).values("path", "d")).containsExactly("M1 1L5 1.5L1 5Z");
    }

    @Test
    void inPixelsFreeWeightsSetTheAreasOfDotsAndTheWidthsOfLines() {
        float[] masses = {1, 1, 4, 4};
        double[] xy = {10, 10, 90, 10, 10, 90, 90, 90};
        Spec.Builder free = Spec.builder().weights(Spec.Weights.FREE);

        Trajectory dots = Trajectories.of(free.shape(DOTS).build(), 100, 100, Math.PI / 1000, masses, new int[0], xy);
        assertThat(read(dots, PlotSettings.DEFAULT).values("circle", "r"))
                .containsExactlyInAnyOrder("1", "1", "2", "2");

        Trajectory dashes = Trajectories.of(free.shape(DASHES).build(), 100, 100, 0.02, masses, new int[0], xy);
        double[] widths = read(dashes, PlotSettings.DEFAULT).values("path", "stroke-width").stream()
                .mapToDouble(Double::parseDouble)
                .sorted()
                .toArray();
        assertThat(widths[0]).isCloseTo(0.5, within(0.05));
        assertThat(widths[1]).isCloseTo(2, within(0.2));
    }

    @Test
    void pensThatArePickedAreTheCentresOfThePicturesColours() {
        Random random = new Random(3);
        int[] centres = {0xE01010, 0x10E010, 0x1010E0};
        int[] colors = IntStream.range(0, 900)
                .map(i -> centres[i % 3] + 0x010101 * random.nextInt(-1, 2))
                .toArray();
        double[] xy = random.doubles(1800, 0, 99).toArray();
        Trajectory dots = Trajectories.of(spec(DOTS).color(true).build(), 99, 99, 0.2, new float[0], colors, xy);

        PlotterSvgReader svg =
                read(dots, SampleTrajectories.on(SheetSetup.DEFAULT, PenSet.parse("3"), GcodeMachine.DEFAULT));

        assertThat(svg.values("g", "stroke")).containsExactlyInAnyOrder("#e01010", "#10e010", "#1010e0");
    }

    @Test
    void givenPensKeepTheirNumbersAndMixAColourBetweenThem() {
        int[] purple = IntStream.range(0, 1000).map(i -> 0x800080).toArray();
        double[] xy = new Random(4).doubles(2000, 0, 99).toArray();
        Trajectory dots = Trajectories.of(spec(DOTS).color(true).build(), 99, 99, 0.2, new float[0], purple, xy);

        PlotterSvgReader svg = read(
                dots,
                SampleTrajectories.on(
                        SheetSetup.DEFAULT, PenSet.parse("#00ff00, #FF0000,#0000ff"), GcodeMachine.DEFAULT));

        assertThat(svg.values("g", "id")).containsExactly("layer2", "layer3");
        assertThat(svg.drawn().lines).filteredOn(line -> line.pen() == 2).hasSizeBetween(450, 550);
    }

    @Test
    void liveDotsKeepTheirOwnOrderAndFixedPens() {
        Trajectory dots = square(spec(DOTS), 300);

        assertThat(read(dots, PlotSettings.LIVE).values("circle", "cx"))
                .isEqualTo(IntStream.range(0, 300)
                        .mapToObj(i -> DecimalText.format(dots.x(i)))
                        .toList());
        PlotterSvgReader coloured = read(square(spec(DOTS).color(true), 300), PlotSettings.LIVE);
        assertThat(coloured.values("g", "fill")).containsExactly("#0000ff", "#ff0000");
        assertThat(coloured.values("g", "id")).containsExactly("layer4", "layer49");
    }

    /** Each turn of up to {@code wildness} radians; some steps are none, and the walk runs along the edges. */
    @ParameterizedTest
    @CsvSource({"0.2, 0.5, false", "0.2, 0.005, true", "1, 0.1, true", "3.2, 0.05, false", "3.2, 4, true"})
    void beziersAndPolylineStayWithinTheToleranceOfEachOther(double wildness, double tolerance, boolean isOnPaper) {
        Random random = new Random(5);
        double[] xy = new double[400];
        double heading = 0.7;
        for (int k = 2; k < xy.length; k += 2) {
            heading += random.nextDouble(-wildness, wildness);
            double step = random.nextInt(4);
            xy[k] = Math.max(0, Math.min(300, xy[k - 2] + step * Math.cos(heading)));
            xy[k + 1] = Math.max(0, Math.min(100, xy[k - 1] + step * Math.sin(heading)));
        }
        Trajectory walk = Trajectories.of(spec(CURVE).closed(isOnPaper).build(), 300, 100, xy);

        PlotterSvgReader svg = read(walk, smooth(isOnPaper, tolerance));

        Geometry polyline = line(read(walk, smooth(isOnPaper, 0)));
        assertThat(svg.values("path", "d"))
                .singleElement()
                .asString()
                .contains("C")
                .doesNotContain("L");
        assertThat(farthest(line(svg), polyline)).isLessThanOrEqualTo(tolerance);
        assertThat(farthest(Densifier.densify(polyline, 0.1), line(svg))).isLessThanOrEqualTo(tolerance);
        assertThat(line(svg).getEnvelopeInternal().getMinY())
                .isGreaterThan(polyline.getEnvelopeInternal().getMinY() - 1e-9);
    }

    @Test
    void aSmoothCurveTakesFewBeziersAndHasNoCorners() {
        PlotterSvgReader svg = read(square(spec(CURVE), 600), smooth(false, 0.5));

        List<Coordinate[]> beziers = Arrays.stream(
                        svg.values("path", "d").get(0).split("C"))
                .skip(1)
                .map(PlotterSvgReader::points)
                .toList();
        assertThat(beziers).hasSizeBetween(2, 150);
        for (int k = 1; k < beziers.size(); k++) {
            Coordinate in = beziers.get(k - 1)[1];
            Coordinate joint = beziers.get(k - 1)[2];
            Coordinate out = beziers.get(k)[0];
            assertThat(in.distance(joint) + joint.distance(out)).isCloseTo(in.distance(out), within(1e-5));
        }
    }

    @Test
    void aVeryLongCurveIsCutIntoPathsThatJoin() {
        PlotterSvgReader svg = read(square(spec(CURVE).closed(true), 750_000), PlotSettings.DEFAULT);

        List<PlottedLine> lines = svg.drawn().lines;
        assertThat(svg.values("path", "d").stream().mapToInt(String::length).summaryStatistics())
                .matches(lengths -> lengths.getSum() > 10_000_000 && lengths.getMax() < 5_000_000);
        assertThat(lines.stream().mapToInt(line -> line.points().size() - 1).sum())
                .isEqualTo(750_000);
        for (int k = 0; k < lines.size(); k++) {
            assertThat(lines.get(k).last())
                    .isEqualTo(lines.get((k + 1) % lines.size()).first());
        }
    }

    @Test
    void libxml2ReadsTheLongestCurve(@TempDir Path folder) throws Exception {
        String xmllint = TestData.program("xmllint").toString();
        Path svg = Files.write(folder.resolve("long.svg"), TrajectoryFormat.SVG.write(square(spec(CURVE), 1 << 21)));

        Process parser = new ProcessBuilder(xmllint, "--noout", svg.toString()).start();

        assertThat(parser.getErrorStream().readAllBytes()).asString().isEmpty();
        assertThat(parser.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCellsTileThePictureWithADotInEach(boolean isOnPaper) {
        Trajectory dots = square(spec(DOTS), 300);

        List<Geometry> cells = new PlotterSvgReader(TrajectoryFormat.CELLS.write(dots, smooth(isOnPaper, 0)))
                .values("polygon", "points").stream()
                        .map(corners ->
                                PlotterSvgReader.points(corners + " " + corners.substring(0, corners.indexOf(' '))))
                        .<Geometry>map(GEOMETRY::createPolygon)
                        .toList();

        assertThat(cells.stream().mapToDouble(Geometry::getArea).sum()).isCloseTo(190 * 190, within(1e-6));
        assertThat(cells).hasSize(300);
        for (int i = 0; i < cells.size(); i++) {
            Coordinate dot = new Coordinate(dots.x(i) + (isOnPaper ? 10 : 0), dots.y(i) + (isOnPaper ? 53.5 : 0));
            assertThat(cells.get(i).contains(GEOMETRY.createPoint(dot))).isTrue();
        }
    }
}
