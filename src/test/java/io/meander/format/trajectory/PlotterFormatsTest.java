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
import io.meander.format.trajectory.PlottedPage.PlottedLine;
import io.meander.plot.GcodeMachine;
import io.meander.plot.PaperSize;
import io.meander.plot.PenSet;
import io.meander.plot.PlotSettings;
import io.meander.plot.SheetSetup;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Tests that apply to every format that a plotter reads. */
@ParameterizedClass
@EnumSource(names = {"SVG", "GCODE", "HPGL"})
class PlotterFormatsTest {
    /** Half a unit of HPGL along each axis, in millimetres. */
    private static final double STEP = 0.018;

    private final TrajectoryFormat format;

    PlotterFormatsTest(TrajectoryFormat format) {
        this.format = format;
    }

    private PlottedPage onA4(Trajectory trajectory) {
        return PlottedPage.of(format, trajectory, ON_A4, 297);
    }

    private static PlotSettings on(PaperSize paper, double margin) {
        return SampleTrajectories.on(new SheetSetup(paper, margin, 0.5), PenSet.DEFAULT, GcodeMachine.DEFAULT);
    }

    private static void assertAt(List<Coordinate> points, double... xy) {
        assertThat(points.stream()
                        .flatMap(point -> List.of(point.x, point.y).stream())
                        .mapToDouble(v -> v)
                        .toArray())
                .containsExactly(xy, within(STEP));
    }

    private static void assertSpans(PlottedPage drawn, double left, double top, double right, double bottom) {
        Envelope extent = drawn.extent();
        assertThat(new double[] {extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY()})
                .containsExactly(new double[] {left, top, right, bottom}, within(STEP));
    }

    @Test
    void aLetterFReadsAsFInMillimetres() {
        Trajectory letter = Trajectories.of(Spec.defaults(), 19, 19, 9, 1, 2, 1, 2, 6, 7, 6, 2, 6, 2, 14);

        assertAt(onA4(letter).lines.get(0).points(), 100, 63.5, 30, 63.5, 30, 113.5, 80, 113.5, 30, 113.5, 30, 193.5);
    }

    @Test
    void aWideImageIsFittedAndCentredInsideTheMargins() {
        Trajectory wide = Trajectories.of(Spec.defaults(), 400, 100, 0, 0, 400, 100);

        assertSpans(PlottedPage.of(format, wide, on(PaperSize.A4.oriented(false), 15), 297), 15, 126, 195, 171);
        assertSpans(PlottedPage.of(format, wide, on(PaperSize.A4, 8.5), 210), 8.5, 70, 288.5, 140);
        assertSpans(PlottedPage.of(format, wide, on(PaperSize.parse("2x4in"), 0), 101.6), 0, 44.45, 50.8, 57.15);
    }

    @Test
    void aClosedCurveEndsWhereItBegan() {
        Trajectory triangle = Trajectories.of(spec(CURVE).closed(true).build(), 190, 190, 0, 0, 50, 0, 0, 50);

        assertAt(onA4(triangle).lines.get(0).points(), 10, 53.5, 60, 53.5, 10, 103.5, 10, 53.5);
    }

    @Test
    void thePenIsLiftedBetweenCurvesAndEachClosesOnItself() {
        Spec spec = spec(CURVE).curves(2).closed(true).build();

        PlottedPage drawn = onA4(Trajectories.of(spec, 190, 190, 0, 0, 50, 0, 0, 50, 90, 0, 99, 0, 99, 9, 90, 9));

        assertThat(drawn.lines).map(PlottedLine::pen).containsExactly(1, 1);
        assertAt(drawn.lines.get(0).points(), 10, 53.5, 60, 53.5, 10, 103.5, 10, 53.5);
        assertAt(drawn.lines.get(1).points(), 100, 53.5, 109, 53.5, 109, 62.5, 100, 62.5, 100, 53.5);
    }

    @Test
    void curvesTakeThePensThatWereAskedForInTurn() {
        Trajectory three = Trajectories.of(spec(CURVE).curves(3).build(), 190, 190, 0, 0, 0, 9, 1, 0, 1, 9, 2, 0, 2, 9);

        for (String pens : List.of("2", "#ff0000,#0000ff")) {
            PlottedPage drawn = PlottedPage.of(
                    format,
                    three,
                    SampleTrajectories.on(SheetSetup.DEFAULT, PenSet.parse(pens), GcodeMachine.DEFAULT),
                    297);

            assertThat(drawn.lines).map(PlottedLine::pen).containsExactly(1, 1, 2);
            assertAt(drawn.lines.stream().map(PlottedLine::last).toList(), 10, 62.5, 12, 62.5, 11, 62.5);
        }
    }

    @Test
    void dotsHaveLengthAlsoInCornersAndOnTopOfEachOther() {
        PlottedPage drawn = onA4(Trajectories.of(spec(DOTS).build(), 190, 190, 0, 0, 190, 190, 7, 7, 7, 7));

        assertThat(drawn.lines)
                .hasSize(4)
                .allSatisfy(line -> assertThat(line.length()).isCloseTo(0.1, within(STEP)));
        assertSpans(drawn, 10, 53.5, 200, 243.5);
    }

    @Test
    void aCurveThatStandsStillLeavesAMark() {
        assertThat(onA4(Trajectories.of(Spec.defaults(), 9, 9, 4, 4, 4, 4, 4, 4)).lines)
                .singleElement()
                .satisfies(line -> assertThat(line.length()).isPositive());
    }

    /** The shortest tour of n random points in an area A is about 0.71 √(n A); in their own order it is 0.52 n √A. */
    @Test
    void aHundredThousandDotsAreAllDrawnWithShortTravel() {
        Trajectory dots = square(spec(DOTS), 100_000);
        PlottedPage drawn = onA4(dots);

        double[] drawnY = drawn.lines.stream()
                .mapToDouble(line -> line.first().y - 53.5)
                .sorted()
                .toArray();
        assertThat(drawnY)
                .containsExactly(
                        IntStream.range(0, dots.size())
                                .mapToDouble(dots::y)
                                .sorted()
                                .toArray(),
                        within(STEP));
        assertThat(drawn.travel()).isLessThan(0.8 * Math.sqrt(100_000) * 188);
    }

    @Test
    void dashesAreRealSegmentsWithShortTravel() {
        PlottedPage drawn = onA4(square(spec(DASHES), 4000));

        assertThat(drawn.lines)
                .hasSize(2000)
                .allSatisfy(line -> assertThat(line.length()).isCloseTo(1, within(2 * STEP)));
        assertThat(drawn.travel()).isLessThan(0.8 * Math.sqrt(2000) * 188);
    }

    @Test
    void dashesInARowAreFlippedToPointOneWay() {
        Trajectory row =
                Trajectories.of(spec(DASHES).build(), 190, 190, 29, 5, 20, 5, 0, 5, 9, 5, 30, 5, 39, 5, 19, 5, 10, 5);

        assertThat(onA4(row).travel()).isCloseTo(3, within(STEP));
    }

    @Test
    void eachPenDrawsAllItsDotsInOneGo() {
        List<PlottedLine> lines = onA4(square(spec(DOTS).color(true), 500)).lines;

        int left = lines.stream()
                .filter(line -> line.first().x < 100)
                .findFirst()
                .orElseThrow()
                .pen();
        assertThat(lines).hasSize(500).allMatch(line -> (line.pen() == left) == (line.first().x + line.last().x < 210));
        assertThat(lines).extracting(PlottedLine::pen).isSorted().containsOnly(1, 2);
    }

    @Test
    void thePensOfAColouredCurveDrawEachStepOnce() {
        PlottedPage coloured = onA4(square(spec(CURVE).color(true).closed(true), 900));

        assertThat(coloured.lines).extracting(PlottedLine::pen).isSorted().containsOnly(1, 2);
        assertThat(steps(coloured))
                .hasSize(900)
                .containsExactlyInAnyOrderElementsOf(
                        steps(onA4(square(spec(CURVE).closed(true), 900))));
    }

    private static List<List<Coordinate>> steps(PlottedPage drawn) {
        return drawn.lines.stream()
                .flatMap(line -> IntStream.range(1, line.points().size())
                        .mapToObj(k -> line.points().subList(k - 1, k + 1)))
                .toList();
    }

    @Test
    void dotsOfFreeWeightsAreFilledToTheirAreas() {
        Spec free = spec(DOTS).weights(Spec.Weights.FREE).build();
        float[] areas = {1, 4, 31.1f};
        Trajectory dots = Trajectories.of(free, 190, 190, 0.001, areas, new int[0], 20, 20, 50, 20, 90, 20);

        List<Geometry> blots = onA4(dots).lines.stream()
                .map(line -> new GeometryFactory()
                        .createLineString(line.points().toArray(Coordinate[]::new))
                        .buffer(0.25))
                .sorted((a, b) ->
                        Double.compare(a.getCentroid().getX(), b.getCentroid().getX()))
                .toList();
        for (int k = 0; k < areas.length; k++) {
            assertThat(blots.get(k).getArea()).isCloseTo(areas[k], within(0.05 * areas[k]));
        }
    }
}
