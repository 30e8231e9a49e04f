package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.format.Pnm;
import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dots show the density, as their share in a part of the domain is its share of the mass. */
class PlanarReadingsTest {
    private static final String DOTS = "{'type': 'spec', 'shape': 'dots', 'points': 400";
    private static final String SPEC = DOTS + ", 'width': 120, 'height': 80";

    private final Bench bench = new Bench();

    private static String event(double x, String more) {
        return "{'type': 'events', 'events': [{'x': " + x + ", 'y': 40" + more + "}]}";
    }

    private static String grid(int width, int height, double value, String more) {
        return "{'type': 'grid', 'width': " + width + ", 'height': " + height + ", 'values': "
                + Collections.nCopies(width * height, value) + more + "}";
    }

    private void assertShareOnTheLeft(double share) {
        Drawing dots = Drawing.of(bench.last()).assertAdmissible();
        assertThat(Arrays.stream(dots.x()).filter(x -> x < dots.width() / 2.0).count() / 400.0)
                .isCloseTo(share, within(0.03));
    }

    @Test
    void eventsAccumulateByWeightUnderAKernelOfTheBandwidth() {
        bench.send(SPEC + ", 'bandwidth': 6}").send(event(30, ""));
        double[] x = Drawing.of(bench.last()).x();
        assertThat(Math.sqrt(Arrays.stream(x).map(at -> (at - 30) * (at - 30)).sum() / x.length))
                .isCloseTo(6, within(0.3));

        bench.send(event(90, ", 'weight': 3"));

        assertShareOnTheLeft(0.25);
    }

    @Test
    void eventsFadeInEventTimeAndOneWithoutATimeHasThatOfItsRecord() {
        bench.send(SPEC + ", 'halfLife': 60}").send(event(90, ""));
        bench.send(event(30, ", 'time': " + (Bench.EPOCH + 1 - 120)));

        assertShareOnTheLeft(0.2);
    }

    @Test
    void readingsThatWaitTogetherAreAllAppliedAndFittedOnceAndBadOnesAreRejectedAlone() {
        bench.send(
                SPEC + "}",
                event(30, ""),
                event(30, ", 'weight': -1"),
                grid(60, 80, 1 / 2400.0, ", 'left': 0"),
                event(90, ""),
                grid(9, 9, 1, ", 'left': 119"));

        assertThat(bench.fields("/source/offset")).containsExactly("4");
        assertThat(bench.fields("/skipped")).containsExactly("0");
        assertThat(bench.rejectedOffsets()).containsExactly(2L, 5L);
        assertShareOnTheLeft(0.75);
    }

    @Test
    void underBacklogAllTheResultsDoNotDependOnWhatWaitsTogether() {
        Bench apart = new Bench()
                .send(SPEC + ", 'backlog': 'all'}")
                .send(event(30, ""))
                .send(event(40, ""));

        bench.send(SPEC + ", 'backlog': 'all'}", event(30, ""), event(40, ""));

        assertThat(bench.fields("/revision")).containsExactly("1", "2");
        assertThat(bench.stored).isEqualTo(apart.stored);
    }

    @Test
    void ifTheJointFitFailsOnlyTheUpdateAtFaultIsLost() {
        String shrinks = grid(8, 8, 1, "");
        bench.send("{'type': 'spec', 'points': 100, 'pins': [{'index': 0, 'x': 30, 'y': 15}]}", grid(40, 20, 1, ""));

        bench.send(
                event(5, "").replace("40", "5"),
                grid(40, 20, 2, ", 'source': 'b'"),
                shrinks,
                grid(2, 2, 9, ", 'top': 1"));

        assertThat(bench.rejectedOffsets()).containsExactly(4L);
        assertThat(bench.inputs().events().heaps()).hasSize(1);
        assertThat(bench.inputs().layers().sum().total()).isEqualTo(800 + 1600 + 4 * 8);
        assertThat(bench.fields("/revision")).containsExactly("1", "2", "3");
    }

    @Test
    void eventsThatTheSpecCannotBeFittedToAreKeptForTheNext() {
        bench.send("{'type': 'spec', 'width': 120, 'height': 80, 'pins': [{'index': 0, 'x': 500, 'y': 5}]}");
        bench.send(event(30, ""), event(30, ""), grid(1, 1, 1000, ""), event(30, ""), event(90, ""));
        assertThat(bench.published).isEmpty();

        bench.restart().send(SPEC + "}");

        assertThat(bench.verdicts()).containsExactly("2 bad-spec kept", "3 bad-spec", "5 bad-spec kept");
        assertShareOnTheLeft(0.75);
    }

    @Test
    void theFirstGridGivesTheDomainAndSourcesAddUpAndReplaceOnlyThemselves() {
        bench.send(DOTS + "}").send(grid(40, 20, 1, ", 'left': 0, 'top': 0, 'source': 'a'"));
        assertThat(bench.fields("/width")).containsExactly("40");

        bench.send(grid(20, 20, 2, ", 'left': 0, 'source': 'b'"));
        assertShareOnTheLeft(0.75);
        bench.send(grid(20, 20, 0, ", 'left': 0, 'source': 'a'"));
        assertShareOnTheLeft(2 / 3.0);
        bench.send("{'type': 'grid', 'width': 2, 'height': 1, 'values': [0, 800], 'source': 'b'}");
        assertShareOnTheLeft(0);
    }

    @Test
    void aGridOfZerosLaysOutTheDomainAndLaterHoldsTheShape() {
        bench.send(DOTS + "}").send(grid(40, 20, 0, "")).restart();
        assertThat(bench.published).isEmpty();

        bench.send(grid(10, 10, 1, ", 'left': 25")).send(grid(40, 20, 0, ""));

        assertThat(bench.verdicts()).containsExactly("1 no-mass kept");
        assertShareOnTheLeft(0);
        assertThat(bench.last().get("x")).isEqualTo(bench.published.get(0).get("x"));
    }

    @Test
    void readingsLieOnTheLastFrameAndTheNextFrameReplacesThemAll() {
        byte[] black = Pnm.write(Scenes.flat(120, 80, 0));
        bench.send(DOTS + "}", black, event(30, ", 'weight': 9600"));
        assertShareOnTheLeft(0.75);

        bench.send(black);
        assertShareOnTheLeft(0.5);

        bench.send(Pnm.write(Scenes.flat(200, 80, 1))).restart().send(event(150, ""));
        assertShareOnTheLeft(0);
        assertThat(bench.last().get("width").intValue()).isEqualTo(200);
    }

    @Test
    void eventsOutsideTheDomainAreLeftOutAndAgeNoOthers() {
        bench.send(SPEC + ", 'halfLife': 1}")
                .send("{'type': 'events', 'events': [{'x': 30, 'y': 40}, {'x': 121, 'y': 40, 'time': '2099-01-01'}]}");

        assertThat(bench.rejected).isEmpty();
        assertShareOnTheLeft(1);
    }

    @Test
    void aNewSpecFitsTheReadingsAgainUnlessItTakesTheirDomainAway() {
        bench.send(SPEC + "}", event(30, ""), SPEC + ", 'bandwidth': 5}", DOTS + "}");

        assertThat(bench.fields("/start")).containsExactly("cold", "warm");
        assertThat(bench.rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains("need a domain");
    }

    @Test
    void theStateDoesNotGrowWithTheEvents() {
        int size = bench.send(SPEC + "}", event(30, "")).stored.length;

        for (int update = 0; update < 10; update++) {
            int row = 8 * update;
            bench.send(IntStream.range(0, 2000)
                    .mapToObj(i -> "{'x':" + (i % 250) * 0.48 + ",'y':" + (row + i / 250) + "}")
                    .collect(Collectors.joining(",", "{'type': 'events', 'events': [", "]}")));
        }

        assertThat(bench.rejected).isEmpty();
        assertThat(bench.stored).hasSize(size);
    }

    @Test
    void aReadingMayBeInAnyEncodingAndHaveItsTypeLast() {
        bench.send(SPEC + "}");
        for (String charset : new String[] {"UTF-16", "windows-1252"}) {
            bench.send((Object) "{\"events\": [{\"x\": 9, \"y\": 9, \"category\": \"é\"}], \"type\": \"events\"}"
                    .getBytes(Charset.forName(charset)));
        }

        assertThat(bench.inputs().events().heaps().get(0).mass()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'events', 'events': [{'x': 1, 'y': 1}]}                        | spec with width and height, or a frame
            {'type': 'grid', 'width': 1, 'height': 1, 'values': [1], 'left': 4}     | first send a whole grid
            {'type': 'events', 'events': [{'lon': 1, 'lat': 1}]}                    | send a spec with patrol first
            {'type': 'position', 'lon': 1, 'lat': 1}                                | send a spec with patrol first
            """)
    void aReadingThatHasNoPlaceOnANewStreamIsRejectedWithTheCure(String update, String cure) {
        bench.send(update);

        assertThat(bench.rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains(cure);
        assertThat(bench.stored).isNull();
    }

    @Test
    void updatesPastALimitOrOutOfTheDomainChangeNothing() {
        bench.send(SPEC + "}", grid(1, 1, 1, ", 'left': 0"), grid(1, 1, 1, ", 'left': 0, 'source': 'b'"));
        byte[] before = bench.stored;

        bench.send(
                "{'events': " + Collections.nCopies(2001, "{}") + ", 'type': 'events'}",
                grid(200, 101, 0, ""),
                grid(1, 1, 1, ", 'left': 0, 'source': 'c'"),
                event(-75, ""),
                "{'type': 'events', 'events': [{'x': 1, 'y': 1}, {'x': 1}]}");
        assertThat(bench.stored).isSameAs(before);
        bench.send(grid(1, 1, 1, ", 'source': 'c'"), grid(1, 1, 1, ", 'source': 'd'"));

        assertThat(bench.rejected)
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
        Bench undisturbed = new Bench();
        for (Object update : new Object[] {
            SPEC + ", 'halfLife': 3}",
            Scenes.frame(0),
            event(30, ", 'weight': 500"),
            grid(4, 4, 20, ", 'source': 'a'"),
            grid(2, 2, 90, ", 'left': 1, 'source': 'a'"),
            event(70, ", 'weight': 500")
        }) {
            bench.restart().send(update);
            undisturbed.send(update);
        }

        assertThat(bench.fields("/revision")).containsExactly("1", "2", "3", "4", "5");
        assertThat(bench.last().get("x")).isEqualTo(undisturbed.last().get("x"));
        assertThat(bench.stored).isEqualTo(undisturbed.stored);
    }
}
