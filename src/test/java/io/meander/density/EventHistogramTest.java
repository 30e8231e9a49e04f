package io.meander.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.meander.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventHistogramTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Over a day, in a town on both sides of the prime meridian. */
    private static List<PointEvent> town(int count) {
        Random random = new Random(count);
        return Stream.generate(() -> new PointEvent(
                        0.03 * random.nextGaussian(),
                        51.5 + 0.02 * random.nextGaussian(),
                        1.7e9 + random.nextInt(86_400),
                        random.nextDouble(0.1, 3)))
                .limit(count)
                .toList();
    }

    private static List<EventHistogram.EventBin> sorted(EventHistogram histogram) {
        return histogram.bins().stream()
                .sorted(Comparator.comparingDouble(EventHistogram.EventBin::x))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"300, 1, Infinity", "300, 7, 3600", "40000, 3000, Infinity", "40000, 9000, 3600"})
    void orderAndBatchesMakeNoDifference(int count, int batch, double halfLife) {
        List<PointEvent> events = new ArrayList<>(town(count));
        EventHistogram atOnce = EventHistogram.EMPTY.plus(events, halfLife);
        Collections.shuffle(events, new Random(1));

        EventHistogram piecemeal = EventHistogram.EMPTY;
        for (int first = 0; first < count; first += batch) {
            piecemeal = piecemeal.plus(events.subList(first, Math.min(count, first + batch)), halfLife);
        }

        assertThat(EventHistogram.EMPTY.plus(events, halfLife).toBytes()).isEqualTo(atOnce.toBytes());
        assertThat(piecemeal.newest()).isEqualTo(atOnce.newest());
        List<EventHistogram.EventBin> expected = sorted(atOnce);
        List<EventHistogram.EventBin> actual = sorted(piecemeal);
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.get(i).x()).isCloseTo(expected.get(i).x(), within(1e-12));
            assertThat(actual.get(i).y()).isCloseTo(expected.get(i).y(), within(1e-12));
            assertThat(actual.get(i).mass()).isCloseTo(expected.get(i).mass(), withinPercentage(1e-9));
        }
    }

    @Test
    void massHalvesInEveryHalfLifeBeforeTheNewestEventHoweverLateItComes() {
        EventHistogram histogram = EventHistogram.EMPTY
                .plus(List.of(new PointEvent(1, 0, 100, 8)), 10)
                .plus(List.of(new PointEvent(2, 0, 130, 8)), 10)
                .plus(List.of(new PointEvent(3, 0, 120, 8)), 10);

        assertThat(sorted(histogram)).extracting(EventHistogram.EventBin::mass).containsExactly(1.0, 8.0, 4.0);
        assertThat(histogram.newest()).isEqualTo(130);
    }

    @Test
    void eventsAgesApartNeitherOverflowNorLoseTheNewest() {
        EventHistogram histogram = EventHistogram.EMPTY
                .plus(List.of(new PointEvent(1, 1, 0, 1), new PointEvent(2, 2, 0, 1)), 0.001)
                .plus(List.of(new PointEvent(1, 1, 2e9, 5)), 0.001)
                .plus(List.of(new PointEvent(2, 2, 1, 1)), 0.001);

        assertThat(sorted(histogram))
                .containsExactly(new EventHistogram.EventBin(1, 1, 5), new EventHistogram.EventBin(2, 2, 0));
    }

    @Test
    void anEventOfNoWeightIsNotCounted() {
        assertThat(EventHistogram.EMPTY
                        .plus(List.of(new PointEvent(1, 1, 5, 0)), 60)
                        .toBytes())
                .isEqualTo(EventHistogram.EMPTY.toBytes());
    }

    @Test
    void pastItsCapacityItKeepsItsSizeTheMassAndTheCentreOfMass() {
        List<PointEvent> events = town(100_000);

        EventHistogram histogram = EventHistogram.EMPTY.plus(events, NEVER);

        assertThat(histogram.bins()).hasSizeBetween(EventHistogram.CAPACITY / 4, EventHistogram.CAPACITY);
        assertThat(histogram.toBytes())
                .hasSameSizeAs(EventHistogram.EMPTY.plus(town(1), NEVER).toBytes());
        assertThat(histogram.bins().stream()
                        .mapToDouble(EventHistogram.EventBin::mass)
                        .sum())
                .isCloseTo(events.stream().mapToDouble(PointEvent::weight).sum(), withinPercentage(1e-9));
        assertThat(histogram.bins().stream().mapToDouble(h -> h.mass() * h.x()).sum())
                .isCloseTo(events.stream().mapToDouble(e -> e.weight() * e.x()).sum(), within(1e-9));
    }

    @Test
    void aBinStaysInItsCellWhenAnEventOnTheEdgeOutweighsIt() {
        double edge = Math.scalb(-1.0, -20);
        EventHistogram histogram = EventHistogram.EMPTY;
        Random random = new Random(3);
        for (int i = 0; i < 200; i++) {
            histogram = histogram
                    .plus(List.of(new PointEvent(edge * random.nextDouble(), i, 0, 1e-30)), NEVER)
                    .plus(List.of(new PointEvent(edge, i, 0, 1)), NEVER);
        }

        assertThat(histogram.bins()).hasSize(200).allMatch(bin -> bin.x() >= edge);
    }

    @Test
    void aStoredHistogramGoesOnAsTheOriginalAndADamagedOneIsRefused() {
        EventHistogram histogram = EventHistogram.EMPTY.plus(town(30_000), 3600);
        byte[] stored = histogram.toBytes();

        assertThat(EventHistogram.fromBytes(stored).plus(town(50), 3600).toBytes())
                .isEqualTo(histogram.plus(town(50), 3600).toBytes());
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> EventHistogram.fromBytes(Arrays.copyOf(stored, 99)));
    }
}
