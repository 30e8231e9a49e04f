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

class TallyTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Over a day, in a town on both sides of the prime meridian. */
    private static List<Event> town(int count) {
        Random random = new Random(count);
        return Stream.generate(() -> new Event(
                        0.03 * random.nextGaussian(),
                        51.5 + 0.02 * random.nextGaussian(),
                        1.7e9 + random.nextInt(86_400),
                        random.nextDouble(0.1, 3)))
                .limit(count)
                .toList();
    }

    private static List<Tally.Heap> sorted(Tally tally) {
        return tally.heaps().stream()
                .sorted(Comparator.comparingDouble(Tally.Heap::x))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"300, 1, Infinity", "300, 7, 3600", "40000, 3000, Infinity", "40000, 9000, 3600"})
    void orderAndBatchesMakeNoDifference(int count, int batch, double halfLife) {
        List<Event> events = new ArrayList<>(town(count));
        Tally atOnce = Tally.EMPTY.plus(events, halfLife);
        Collections.shuffle(events, new Random(1));

        Tally piecemeal = Tally.EMPTY;
        for (int first = 0; first < count; first += batch) {
            piecemeal = piecemeal.plus(events.subList(first, Math.min(count, first + batch)), halfLife);
        }

        assertThat(Tally.EMPTY.plus(events, halfLife).toBytes()).isEqualTo(atOnce.toBytes());
        assertThat(piecemeal.newest()).isEqualTo(atOnce.newest());
        List<Tally.Heap> expected = sorted(atOnce);
        List<Tally.Heap> actual = sorted(piecemeal);
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertThat(actual.get(i).x()).isCloseTo(expected.get(i).x(), within(1e-12));
            assertThat(actual.get(i).y()).isCloseTo(expected.get(i).y(), within(1e-12));
            assertThat(actual.get(i).mass()).isCloseTo(expected.get(i).mass(), withinPercentage(1e-9));
        }
    }

    @Test
    void massHalvesInEveryHalfLifeBeforeTheNewestEventHoweverLateItComes() {
        Tally tally = Tally.EMPTY
                .plus(List.of(new Event(1, 0, 100, 8)), 10)
                .plus(List.of(new Event(2, 0, 130, 8)), 10)
                .plus(List.of(new Event(3, 0, 120, 8)), 10);

        assertThat(sorted(tally)).extracting(Tally.Heap::mass).containsExactly(1.0, 8.0, 4.0);
        assertThat(tally.newest()).isEqualTo(130);
    }

    @Test
    void eventsAgesApartNeitherOverflowNorLoseTheNewest() {
        Tally tally = Tally.EMPTY
                .plus(List.of(new Event(1, 1, 0, 1), new Event(2, 2, 0, 1)), 0.001)
                .plus(List.of(new Event(1, 1, 2e9, 5)), 0.001)
                .plus(List.of(new Event(2, 2, 1, 1)), 0.001);

        assertThat(sorted(tally)).containsExactly(new Tally.Heap(1, 1, 5), new Tally.Heap(2, 2, 0));
    }

    @Test
    void anEventOfNoWeightIsNotCounted() {
        assertThat(Tally.EMPTY.plus(List.of(new Event(1, 1, 5, 0)), 60).toBytes())
                .isEqualTo(Tally.EMPTY.toBytes());
    }

    @Test
    void pastItsCapacityItKeepsItsSizeTheMassAndTheCentreOfMass() {
        List<Event> events = town(100_000);

        Tally tally = Tally.EMPTY.plus(events, NEVER);

        assertThat(tally.heaps()).hasSizeBetween(Tally.CAPACITY / 4, Tally.CAPACITY);
        assertThat(tally.toBytes())
                .hasSameSizeAs(Tally.EMPTY.plus(town(1), NEVER).toBytes());
        assertThat(tally.heaps().stream().mapToDouble(Tally.Heap::mass).sum())
                .isCloseTo(events.stream().mapToDouble(Event::weight).sum(), withinPercentage(1e-9));
        assertThat(tally.heaps().stream().mapToDouble(h -> h.mass() * h.x()).sum())
                .isCloseTo(events.stream().mapToDouble(e -> e.weight() * e.x()).sum(), within(1e-9));
    }

    @Test
    void aHeapStaysInItsCellWhenAnEventOnTheEdgeOutweighsIt() {
        double edge = Math.scalb(-1.0, -20);
        Tally tally = Tally.EMPTY;
        Random random = new Random(3);
        for (int i = 0; i < 200; i++) {
            tally = tally.plus(List.of(new Event(edge * random.nextDouble(), i, 0, 1e-30)), NEVER)
                    .plus(List.of(new Event(edge, i, 0, 1)), NEVER);
        }

        assertThat(tally.heaps()).hasSize(200).allMatch(heap -> heap.x() >= edge);
    }

    @Test
    void aStoredTallyGoesOnAsTheOriginalAndADamagedOneIsRefused() {
        Tally tally = Tally.EMPTY.plus(town(30_000), 3600);
        byte[] stored = tally.toBytes();

        assertThat(Tally.fromBytes(stored).plus(town(50), 3600).toBytes())
                .isEqualTo(tally.plus(town(50), 3600).toBytes());
        assertThatExceptionOfType(InputException.class).isThrownBy(() -> Tally.fromBytes(Arrays.copyOf(stored, 99)));
    }
}
