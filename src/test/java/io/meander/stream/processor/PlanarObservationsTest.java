package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.format.image.PnmCodec;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Events and grids in pixels. The tests use dots, whose share in a part of the domain is its share of the mass.
 */
class PlanarObservationsTest {
    private static final String DOTS = "{'type': 'spec', 'shape': 'dots', 'points': 400";
    private static final String SPEC = DOTS + ", 'width': 120, 'height': 80";

    private final PartitionHarness harness = new PartitionHarness();

    private static String event(double x, String more) {
        return "{'type': 'events', 'events': [{'x': " + x + ", 'y': 40" + more + "}]}";
    }

    private static String grid(int width, int height, double value, String more) {
        return "{'type': 'grid', 'width': " + width + ", 'height': " + height + ", 'values': "
                + Collections.nCopies(width * height, value) + more + "}";
    }

    private void assertShareOnTheLeft(double share) {
        MeasuredDrawing dots = MeasuredDrawing.of(harness.last()).assertAdmissible();
        assertThat(Arrays.stream(dots.x()).filter(x -> x < dots.width() / 2.0).count() / 400.0)
                .isCloseTo(share, within(0.03));
    }

    @Test
    void eventsAccumulateByWeightUnderAKernelOfTheBandwidth() {
        harness.send(SPEC + ", 'bandwidth': 6}").send(event(30, ""));
        double[] x = MeasuredDrawing.of(harness.last()).x();
        assertThat(Math.sqrt(Arrays.stream(x).map(at -> (at - 30) * (at - 30)).sum() / x.length))
                .isCloseTo(6, within(0.3));

        harness.send(event(90, ", 'weight': 3"));

        assertShareOnTheLeft(0.25);
    }

    @Test
    void eventsFadeInEventTimeAndOneWithoutATimeHasThatOfItsRecord() {
        harness.send(SPEC + ", 'halfLife': 60}").send(event(90, ""));
        harness.send(event(30, ", 'time': " + (PartitionHarness.EPOCH + 1 - 120)));

        assertShareOnTheLeft(0.2);
    }

    @Test
    void observationsThatWaitTogetherAreAllAppliedAndFittedOnceAndBadOnesAreRejectedAlone() {
        harness.send(
                SPEC + "}",
                event(30, ""),
                event(30, ", 'weight': -1"),
                grid(60, 80, 1 / 2400.0, ", 'left': 0"),
                event(90, ""),
                grid(9, 9, 1, ", 'left': 119"));

        assertThat(harness.fields("/source/offset")).containsExactly("4");
        assertThat(harness.fields("/skipped")).containsExactly("0");
        assertThat(harness.rejectedOffsets()).containsExactly(2L, 5L);
        assertShareOnTheLeft(0.75);
    }

    @Test
    void underBacklogAllTheResultsDoNotDependOnWhatWaitsTogether() {
        PartitionHarness apart = new PartitionHarness()
                .send(SPEC + ", 'backlog': 'all'}")
                .send(event(30, ""))
                .send(event(40, ""));

        harness.send(SPEC + ", 'backlog': 'all'}", event(30, ""), event(40, ""));

        assertThat(harness.fields("/revision")).containsExactly("1", "2");
        assertThat(harness.stored).isEqualTo(apart.stored);
    }

    @Test
    void ifTheJointFitFailsOnlyTheUpdateAtFaultIsLost() {
        String shrinks = grid(8, 8, 1, "");
        harness.send("{'type': 'spec', 'points': 100, 'pins': [{'index': 0, 'x': 30, 'y': 15}]}", grid(40, 20, 1, ""));

        harness.send(
                event(5, "").replace("40", "5"),
                grid(40, 20, 2, ", 'source': 'b'"),
                shrinks,
                grid(2, 2, 9, ", 'top': 1"));

        assertThat(harness.rejectedOffsets()).containsExactly(4L);
        assertThat(harness.inputs().events().bins()).hasSize(1);
        assertThat(harness.inputs().layers().sum().total()).isEqualTo(800 + 1600 + 4 * 8);
        assertThat(harness.fields("/revision")).containsExactly("1", "2", "3");
    }

    @Test
    void eventsThatTheSpecCannotBeFittedToAreKeptForTheNext() {
        harness.send("{'type': 'spec', 'width': 120, 'height': 80, 'pins': [{'index': 0, 'x': 500, 'y': 5}]}");
        harness.send(event(30, ""), event(30, ""), grid(1, 1, 1000, ""), event(30, ""), event(90, ""));
        assertThat(harness.published).isEmpty();

        harness.restart().send(SPEC + "}");

        assertThat(harness.verdicts()).containsExactly("2 bad-spec kept", "3 bad-spec", "5 bad-spec kept");
        assertShareOnTheLeft(0.75);
    }

    @Test
    void theFirstGridGivesTheDomainAndSourcesAddUpAndReplaceOnlyThemselves() {
        harness.send(DOTS + "}").send(grid(40, 20, 1, ", 'left': 0, 'top': 0, 'source': 'a'"));
        assertThat(harness.fields("/width")).containsExactly("40");

        harness.send(grid(20, 20, 2, ", 'left': 0, 'source': 'b'"));
        assertShareOnTheLeft(0.75);
        harness.send(grid(20, 20, 0, ", 'left': 0, 'source': 'a'"));
        assertShareOnTheLeft(2 / 3.0);
        harness.send("{'type': 'grid', 'width': 2, 'height': 1, 'values': [0, 800], 'source': 'b'}");
        assertShareOnTheLeft(0);
    }

    @Test
    void aGridOfZerosLaysOutTheDomainAndLaterHoldsTheShape() {
        harness.send(DOTS + "}").send(grid(40, 20, 0, "")).restart();
        assertThat(harness.published).isEmpty();

        harness.send(grid(10, 10, 1, ", 'left': 25")).send(grid(40, 20, 0, ""));

        assertThat(harness.verdicts()).containsExactly("1 no-mass kept");
        assertShareOnTheLeft(0);
        assertThat(harness.last().get("x")).isEqualTo(harness.published.get(0).get("x"));
    }

    @Test
    void observationsLieOnTheLastFrameAndTheNextFrameReplacesThemAll() {
        byte[] black = PnmCodec.writePgm(TestScenes.flat(120, 80, 0));
        harness.send(DOTS + "}", black, event(30, ", 'weight': 9600"));
        assertShareOnTheLeft(0.75);

        harness.send(black);
        assertShareOnTheLeft(0.5);

        harness.send(PnmCodec.writePgm(TestScenes.flat(200, 80, 1))).restart().send(event(150, ""));
        assertShareOnTheLeft(0);
        assertThat(harness.last().get("width").intValue()).isEqualTo(200);
    }

    @Test
    void eventsOutsideTheDomainAreLeftOutAndAgeNoOthers() {
        harness.send(SPEC + ", 'halfLife': 1}")
                .send("{'type': 'events', 'events': [{'x': 30, 'y': 40}, {'x': 121, 'y': 40, 'time': '2099-01-01'}]}");

        assertThat(harness.rejected).isEmpty();
        assertShareOnTheLeft(1);
    }

    @Test
    void aNewSpecFitsTheObservationsAgainUnlessItTakesTheirDomainAway() {
        harness.send(SPEC + "}", event(30, ""), SPEC + ", 'bandwidth': 5}", DOTS + "}");

        assertThat(harness.fields("/start")).containsExactly("cold", "warm");
        assertThat(harness.rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains("need a domain");
    }

    @Test
    void theStateDoesNotGrowWithTheEvents() {
        int size = harness.send(SPEC + "}", event(30, "")).stored.length;

        for (int update = 0; update < 10; update++) {
            int row = 8 * update;
            harness.send(IntStream.range(0, 2000)
                    .mapToObj(i -> "{'x':" + (i % 250) * 0.48 + ",'y':" + (row + i / 250) + "}")
                    .collect(Collectors.joining(",", "{'type': 'events', 'events': [", "]}")));
        }

        assertThat(harness.rejected).isEmpty();
        assertThat(harness.stored).hasSize(size);
    }

    @Test
    void anObservationMayBeInAnyEncodingAndHaveItsTypeLast() {
        harness.send(SPEC + "}");
        for (String charset : new String[] {"UTF-16", "windows-1252"}) {
            harness.send((Object) "{\"events\": [{\"x\": 9, \"y\": 9, \"category\": \"é\"}], \"type\": \"events\"}"
                    .getBytes(Charset.forName(charset)));
        }

        assertThat(harness.inputs().events().bins().get(0).mass()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'events', 'events': [{'x': 1, 'y': 1}]}                        | spec with width and height, or a frame
            {'type': 'grid', 'width': 1, 'height': 1, 'values': [1], 'left': 4}     | first send a whole grid
            {'type': 'events', 'events': [{'lon': 1, 'lat': 1}]}                    | send a spec with patrol first
            {'type': 'position', 'lon': 1, 'lat': 1}                                | send a spec with patrol first
            """)
    void anObservationThatHasNoPlaceOnANewStreamIsRejectedWithAdvice(String update, String advice) {
        harness.send(update);

        assertThat(harness.rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains(advice);
        assertThat(harness.stored).isNull();
    }

    @Test
    void updatesPastALimitOrOutOfTheDomainChangeNothing() {
        harness.send(SPEC + "}", grid(1, 1, 1, ", 'left': 0"), grid(1, 1, 1, ", 'left': 0, 'source': 'b'"));
        byte[] before = harness.stored;

        harness.send(
                "{'events': " + Collections.nCopies(2001, "{}") + ", 'type': 'events'}",
                grid(200, 101, 0, ""),
                grid(1, 1, 1, ", 'left': 0, 'source': 'c'"),
                event(-75, ""),
                "{'type': 'events', 'events': [{'x': 1, 'y': 1}, {'x': 1}]}");
        assertThat(harness.stored).isSameAs(before);
        harness.send(grid(1, 1, 1, ", 'source': 'c'"), grid(1, 1, 1, ", 'source': 'd'"));

        assertThat(harness.rejected)
                .extracting(rejection -> rejection.code() + ": " + rejection.reason())
                .satisfiesExactly(
                        text -> assertThat(text)
                                .startsWith("too-large: the update has more events than the limit of 2000"),
                        text -> assertThat(text)
                                .startsWith("too-large: the update has more values than the limit of 20000"),
                        text -> assertThat(text).contains("too-large", "28800 cells"),
                        text -> assertThat(text).contains("bad-update", "no event lies within the domain of 120 x 80"),
                        text -> assertThat(text).contains("bad-update", "events[1]"),
                        text -> assertThat(text).contains("too-large", "--max-sources"));
    }

    @Test
    void aRestartedStreamGoesOnAsAnUndisturbedOne() {
        PartitionHarness undisturbed = new PartitionHarness();
        for (Object update : new Object[] {
            SPEC + ", 'halfLife': 3}",
            TestScenes.frame(0),
            event(30, ", 'weight': 500"),
            grid(4, 4, 20, ", 'source': 'a'"),
            grid(2, 2, 90, ", 'left': 1, 'source': 'a'"),
            event(70, ", 'weight': 500")
        }) {
            harness.restart().send(update);
            undisturbed.send(update);
        }

        assertThat(harness.fields("/revision")).containsExactly("1", "2", "3", "4", "5");
        assertThat(harness.last().get("x")).isEqualTo(undisturbed.last().get("x"));
        assertThat(harness.stored).isEqualTo(undisturbed.stored);
    }
}
